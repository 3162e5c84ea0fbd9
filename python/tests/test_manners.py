"""Exceptions, warnings, Ctrl-C, threads and the command."""

import multiprocessing
import signal
import subprocess
import sys
import threading

import numpy as np
import pygeneorder
import pytest
from conftest import COMMAND, DATASETS
from pygeneorder import GeneorderWarning, InputError, UsageError


@pytest.mark.parametrize(
    ("data", "options", "kind", "message"),
    [
        ("absent.csv", {}, InputError, "cannot open"),
        ([1, 2], {}, InputError, "shape"),
        ([["a"]], {}, InputError, "no matrix"),
        ([[1e40]], {}, InputError, "1e30"),
        ([[1.5]], {"gene_ids": "ab"}, InputError, "2 gene ids"),
        ([[1.5]], {"method": "best"}, UsageError, "frag-lk"),
        ([[1.5]], {"top": 0}, UsageError, "`top` is 0"),
        ([[1.5]], {"auto": "maybe"}, UsageError, "true or false"),
        ([[1.5]], {"threads": 0}, UsageError, "`threads` is 0"),
        ([[1.5]], {"min_samples": 2}, UsageError, "`min_expression`, `min_cpm` or auto=True"),
        ([[1.5]], {"id_column": 1}, UsageError, "in memory already"),
        ([[1.5]], {"sead": 1}, TypeError, "did you mean 'seed'"),
    ],
)
def test_bad_input_raises(data, options, kind, message):
    with pytest.raises(kind, match=message):
        pygeneorder.order(data, **options)


def test_a_warning_points_at_the_caller():
    with pytest.warns(GeneorderWarning, match="no measured value") as said:
        pygeneorder.order([[0.5, -1], [np.nan, np.nan], [2, 1]])
    assert said[0].filename == __file__


def test_another_thread_runs_during_the_search_and_can_interrupt_it(frame):
    # A shell starts a background job with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer needs the GIL to fire, and the search would outlast any test.
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        pygeneorder.order(frame, method="frag-ga", time_limit=1e6)
    assert len(pygeneorder.order(frame, threads=1).genes) == 120


def genes_of(frame):
    return pygeneorder.order(frame).genes


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks by default")
def test_a_forked_process_can_order_too(frame):
    expected = genes_of(frame)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(genes_of, [frame]).get(60) == expected


def test_the_command_has_its_exit_statuses():
    def run(*words):
        return subprocess.run([COMMAND, *words], capture_output=True, text=True)

    assert run("--version").stdout == f"geneorder {pygeneorder.__version__}\n"
    assert [run("order", "absent.csv").returncode, run("order").returncode] == [1, 2]


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_ctrl_c_makes_the_command_write_its_best_order(tmp_path):
    words = [COMMAND, "order", DATASETS / "cdc15.csv", "--time-limit", "1e6", "--no-heatmap", "--out", tmp_path / "o"]
    with subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        while not (tmp_path / "o").exists():
            assert process.poll() is None
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.communicate()[1] and process.returncode == 0
    assert (tmp_path / "o/order.tsv").exists()
