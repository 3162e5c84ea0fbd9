//! Running as a cluster's job: under a limit on memory, and stopped by a signal.

use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;

use crate::SMALL;
use crate::common::Lab;

/// The command, after `setting` in the same shell.
fn in_a_shell(lab: &Lab, setting: &str, arguments: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{setting}; exec \"$0\" {arguments}"), env!("CARGO_BIN_EXE_geneorder")]);
    shell.current_dir(lab.path("")).stdout(Stdio::null()).stderr(Stdio::piped());
    shell
}

fn assert_refused_within(megabytes: usize, lab: &Lab, arguments: &str, cause: &str) {
    let limit = format!("ulimit -v {}", megabytes * 1000);
    let output = in_a_shell(lab, &limit, &format!("{arguments} --threads 1")).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && message.contains(cause), "`{arguments}`, {}: {message}", output.status);
}

/// So many copies of a megabyte of rows.
fn packed_rows(row: &str, megabytes: usize) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(row.repeat(1_000_000 / row.len()).as_bytes()).unwrap();
    packer.finish().unwrap().repeat(megabytes)
}

#[test]
fn work_beyond_the_limit_on_memory_is_refused_before_it_starts() {
    let lab = Lab::new();
    let rows = String::from_iter((0..20_000).map(|gene| format!("g{gene},{}.5,-{}.5\n", gene % 101, gene % 103)));
    let wide_row = format!("g{}\n", ",1".repeat(500));
    lab.write("m.csv", format!("gene,a,b\n{rows}")).write("small.csv", SMALL);
    lab.write("endless.gz", packed_rows(&wide_row, 900)).write("large.gz", packed_rows(&wide_row, 100));

    for method in ["hclust", "olo", "frag-ga"] {
        assert_refused_within(600, &lab, &format!("order m.csv --method {method}"), "Use --method frag-lk");
    }
    assert_refused_within(600, &lab, "inspect endless.gz", "endless.gz: reading on past");
    assert_refused_within(600, &lab, "inspect large.gz", "large.gz: this table needs about");
    assert_refused_within(600, &lab, "order small.csv --width 170 --height 170 --dpi 2400", "the order is written");
}

#[test]
fn memory_that_runs_out_unforeseen_is_an_error_too() {
    let lab = Lab::new();
    // Each name is held several times over, which no estimate knows of.
    lab.write("m.gz", packed_rows(&format!("{},1.5\n", "g".repeat(999)), 100));
    assert_refused_within(450, &lab, "inspect m.gz --header no --json", "has run out");
}

fn searching(lab: &Lab, setting: &str, seconds: u32) -> Child {
    lab.report("example .");
    let arguments = format!("order cdc15.csv --time-limit {seconds} --no-heatmap --out out");
    let mut child = in_a_shell(lab, setting, &arguments).spawn().unwrap();
    // The folder appears just before the search starts.
    while !lab.path("out").exists() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    child
}

fn send(signals: &str, child: &Child) {
    let script = format!("for signal in {signals}; do kill -$signal {}; done", child.id());
    Command::new("sh").args(["-c", &script]).status().unwrap();
}

#[test]
fn a_signal_writes_the_best_order_so_far_even_if_it_comes_twice() {
    // If the tests run under nohup, a child would ignore the signal too. One that we handle reaches it as usual.
    signal_hook::flag::register(signal_hook::consts::SIGHUP, Arc::default()).unwrap();

    for signals in ["INT", "TERM", "HUP", "TERM HUP"] {
        let lab = Lab::new();
        let mut child = searching(&lab, ":", 100);
        send(signals, &child);
        assert!(child.wait().unwrap().success(), "{signals}");
        assert!(lab.read("out/report.json").contains("\"stopped\": \"interrupt\""));
        assert_eq!(lab.read("out/order.tsv").matches("\tordered\n").count(), 789);
    }
}

#[test]
fn under_nohup_the_search_goes_on() {
    let lab = Lab::new();
    let mut child = searching(&lab, "trap '' HUP", 1);
    send("HUP", &child);
    assert!(child.wait().unwrap().success() && !lab.read("out/report.json").contains("\"interrupt\""));
}

#[test]
fn a_signal_ends_the_wait_for_a_stalled_pipe() {
    let lab = Lab::new();
    let mut child = in_a_shell(&lab, ":", "order -").stdin(Stdio::piped()).spawn().unwrap();
    // More than a pipe holds, so that the program is reading by the time this returns.
    let mut pipe = child.stdin.take().unwrap();
    pipe.write_all("g,1\n".repeat(100_000).as_bytes()).unwrap();
    send("TERM", &child);

    let output = child.wait_with_output().unwrap();
    assert!(output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains("interrupted"));
}
