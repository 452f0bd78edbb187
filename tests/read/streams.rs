//! Many graphs in one input.

use std::io::{self, Read};

use bipenum::ErrorKind::{Ambiguous, Io, Parse};
use bipenum::{GraphStream, ReadOptions};

use crate::support::*;

fn stream<R: Read>(reader: R) -> GraphStream<R> {
    GraphStream::new(reader, &ReadOptions::new()).unwrap()
}

fn all(input: impl AsRef<[u8]>) -> Vec<String> {
    stream(Trickle(input.as_ref()))
        .map(|graph| spelled(&graph.unwrap()))
        .collect()
}

#[test]
fn each_line_is_a_graph() {
    assert_eq!(
        all(">>graph6<<A?\r\nA_\n\n:An\n>>graph6<<@"),
        ["0 1", "0-1", "0-1", "0"]
    );
    assert_eq!(all(gzip("BW\nBw\n")), ["0-2 1-2", "0-1 0-2 1-2"]);
    assert_eq!(all("1 2\n"), ["1-2"]);
    assert!(all("").is_empty() && all(">>graph6<<").is_empty());
}

#[test]
fn incremental_sparse6_toggles_edges() {
    // The first five graphs of `geng 4`, as `copyg -i` writes them.
    assert_eq!(all(":C\n;w\n;x\n;y\n;oa\n"), all("C?\nCC\nCE\nCF\nCQ\n"));
}

#[test]
fn each_t_line_opens_a_graph() {
    let input = "t # 0\nv 0 C\nv 1 O\ne 0 1 2\nt # 1\nv 0 N\nt # -1\n";
    assert_eq!(all(input), ["0-1", "0"]);
    refuses(input, Ambiguous, "line 5 holds a second graph");
}

#[test]
fn several_graphs_are_not_read_as_one() {
    refuses("BW\n\nBw\n", Ambiguous, "line 3 holds a second graph");
}

#[test]
fn a_fault_ends_the_stream() {
    let mut graphs = stream(&b"A_\nD\nA_\n"[..]);
    assert!(graphs.next().unwrap().is_ok());
    let error = graphs.next().unwrap().unwrap_err();
    assert_eq!(
        (error.kind(), error.to_string().starts_with("line 2")),
        (Parse, true)
    );
    assert!(graphs.next().is_none());
}

#[test]
fn a_graph_arrives_before_the_next_is_written() {
    struct Stalled;
    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("nothing more yet"))
        }
    }
    let mut graphs = stream(Trickle(b"F????\nF???G\n").chain(Stalled));
    assert_eq!(graphs.next().unwrap().unwrap().edge_count(), 0);
    assert_eq!(graphs.next().unwrap().unwrap().edge_count(), 1);
    assert_eq!(graphs.next().unwrap().unwrap_err().kind(), Io);
}
