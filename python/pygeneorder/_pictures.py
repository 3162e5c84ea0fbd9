"""Showing a PNG in a notebook or in matplotlib."""

import io
from typing import Any

# In a notebook, a figure is shown this much larger than in print.
PIXELS_TO_A_MM = 5
MM_TO_AN_INCH = 25.4


def size_in_mm(png: bytes) -> tuple[float, float]:
    """The width and the height, from the pixels and the resolution in the first two chunks."""
    resolution = png.index(b"pHYs") + 4
    to_a_mm = int.from_bytes(png[resolution : resolution + 4], "big") / 1000
    return int.from_bytes(png[16:20], "big") / to_a_mm, int.from_bytes(png[20:24], "big") / to_a_mm


def width_on_screen(png: bytes) -> int:
    return round(PIXELS_TO_A_MM * size_in_mm(png)[0])


def room_in(ax: Any) -> dict[str, float]:
    """The size of an axes, as the keywords of a figure."""
    box = ax.get_window_extent()
    return {"width": MM_TO_AN_INCH * box.width / ax.figure.dpi, "height": MM_TO_AN_INCH * box.height / ax.figure.dpi}


def shown_in(ax: Any, png: bytes) -> Any:
    from matplotlib import image, pyplot

    if ax is None:
        width, height = size_in_mm(png)
        ax = pyplot.figure(figsize=(width / MM_TO_AN_INCH, height / MM_TO_AN_INCH)).add_axes((0, 0, 1, 1))
    # Without interpolation, a PDF or an SVG keeps every pixel, whatever the resolution of matplotlib's figure.
    ax.imshow(image.imread(io.BytesIO(png), format="png"), interpolation="none")
    ax.set_axis_off()
    return ax
