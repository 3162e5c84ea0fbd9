"""Writes the files of this folder. It needs pandas and pyarrow."""

import pandas as pd

frame = pd.DataFrame({"symbol": ["TP53", "MYC"], "a": [0.5, -1.5], "b": [2.5, 1.0]})
frame.set_axis(["ENSG01", "ENSG02"]).to_parquet("unnamed.parquet")
frame.set_axis(pd.Index([7157, 4609], name="entrez")).to_feather("named.arrow", compression="uncompressed")
frame.set_axis([3, 8]).to_parquet("filtered.parquet", index=True)
