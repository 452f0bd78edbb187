//! The formats that declare their size: Matrix Market, DIMACS and graph6's family.

use bipenum::ErrorKind::{Parse, Unsupported};
use bipenum::Format;

use crate::support::*;

fn matrix(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n% a comment\n\n{body}")
}

#[test]
fn matrix_market_coordinates() {
    reads(
        matrix("coordinate pattern symmetric", "4 4 2\n2 1\n3 2\n"),
        "2-1 3-2 4",
    );
    reads(
        matrix(
            "COORDINATE Real General",
            " 2 2 2\n1 2 -.5D+00\n\n2 2 1e-999",
        ),
        "1-2 2-2",
    );
    reads(
        matrix("coordinate complex hermitian", "2 2 2\n2 1 0 1\n1 1 0 0\n"),
        "2-1",
    );
    reads(
        "%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n",
        "1-2",
    );
    reads(matrix("coordinate pattern general", "0 0 0\n"), "");
    reads_with("3 3 1\n1 2\n", "format=mtx", "1-2 3");
    let comment = "%%MatrixMarket written by hand\n2 2 1\n1 2\n";
    reads(matrix("coordinate pattern general", comment), "1-2");
}

#[test]
fn matrix_market_arrays_run_by_columns() {
    reads(matrix("array real general", "2 2\n0\n0\n5\n0\n"), "1-2");
    reads(
        matrix("array integer symmetric", "3 3\n0\n0\n1\n1\n0\n0\n"),
        "3-1 2-2",
    );
    reads(
        matrix("array real skew-symmetric", "3 3\n1\n0\n-1\n"),
        "2-1 3-2",
    );
    reads(
        matrix("array complex general", "2 2\n0 0\n0 1\n0 0\n0 0\n"),
        "2-1",
    );
}

#[test]
fn matrix_market_zeros_and_rectangles_need_an_option() {
    let zero = matrix("coordinate real general", "3 3 2\n1 2 0.0\n2 3 1\n");
    settles(&zero, "zeros=yes", "1-2 2-3");
    settles(&zero, "zeros=no", "2-3 1");
    let rectangle = matrix("coordinate pattern general", "1 2 1\n1 1\n");
    settles(rectangle, "two_mode=yes", "left:1-right:1 right:2");
    let symmetric = matrix("coordinate pattern symmetric", "2 2 1\n2 1\n");
    reads_with(symmetric, "two_mode=yes", "left:2-right:1 left:1-right:2");
}

#[test]
fn matrix_market_faults() {
    let real = |body| matrix("coordinate real general", body);
    refuses(
        real("3 3 2\n1 2 1\n"),
        Parse,
        "line 4 declares 2 entries, but the file has 1",
    );
    refuses(
        real("3 3 0\n1 2 1\n"),
        Parse,
        "declares 0 entries, but the file has 1",
    );
    reads_with(real("2 2 2\n1 2 1\n"), "check_counts=no", "1-2");
    refuses(
        real("3 3 1\n1 4 1\n"),
        Parse,
        "line 5: column 4 is out of range",
    );
    refuses(
        real("3 3 1\n0 1 1\n"),
        Parse,
        "line 5: row 0 is out of range",
    );
    refuses(real("3 3 1\n1 2\n"), Parse, "line 5 is short");
    refuses(real("3 3 1\n1 2 x\n"), Parse, "line 5: \"x\" is no number");
    refuses(real("3 3\n"), Parse, "line 4 should be");
    refuses(
        format!("Title\n{}", real("2 2 1\n1 2 1\n")),
        Parse,
        "first_line",
    );
    refuses(real(""), Parse, "before the matrix's size");
    refuses(
        matrix("array real general", "2 2\n1\n"),
        Parse,
        "4 values, but the file has 1",
    );
    refuses(
        matrix("array real general", "0 0\n1\n"),
        Parse,
        "0 values, but the file has 1",
    );
    refuses(
        matrix("coordinate pattern symmetric", "2 3 0\n"),
        Parse,
        "must be square",
    );
    refuses(
        matrix("sparse real general", "1 1 0\n"),
        Parse,
        "\"sparse\"",
    );
}

#[test]
fn dimacs() {
    reads(
        "c one\nc\np edge 4 2\nn 1 7\ne 1 2\nc two\ne 3 2\n",
        "1-2 3-2 4",
    );
    reads("p sp 2 2\na 1 2 7\na 2 1 7\n", "1-2 2-1");
    reads("p col 2 1\ne 1 2\ne 2 1\n", "1-2 2-1");
    reads("p tw 3 1\n1 2\n", "1-2 3");
    reads("p edge 1 0", "1");
    reads(
        "c a long preamble\nc ends late\nc\n".repeat(400) + "p edge 2 1\ne 1 2\n",
        "1-2",
    );
    reads("c d\np q\ne f\n", "c-d p-q e-f");
    for hub in ["c", "v", "e"] {
        let star: String = (0..1000).map(|leaf| format!("{hub} {leaf}\n")).collect();
        assert_eq!(read(star, "").unwrap().edge_count(), 1000);
    }
}

#[test]
fn dimacs_with_less_of_a_problem_line_or_more_kinds_of_line() {
    for opening in ["p 5 2", "5 2", "c bare\np 5 2"] {
        reads(format!("{opening}\ne 1 2\ne 4 2\n"), "1-2 4-2 3 5");
        refuses(format!("{opening}\ne 1 2\n"), Parse, "declares 2 edges");
    }
    reads("p 3 1\n1 2\n", "1-2 3");
    reads("3 1\na 0 1 9\n", "0-1 2");
    reads("e 70 2\ne 2 3\n", "70-2 2-3");
    reads("p edge 3 1\nf 1 2\ne 1 2\nt 3\n", "1-2 3");
    refuses("2 1\ne 1 3\n", Parse, "an edge at 3, but no such vertex");
    reads("a 1 5\ne 1 2\ne 2 4\n", "a-1 e-1 e-2");
    reads("cat 1 5\ne 1 2\ne 2 4\n", "cat-1 e-1 e-2");
}

#[test]
fn tve_lists_its_vertices() {
    let body = "v 0 7\nv 1 7\nv 5 8\ne 1 0 9\n";
    for opening in ["t 3 1\n", "t 3 1 2\n", "t # 0\n", "t 0 3\n", "# t 1\n"] {
        let graph = read(format!("{opening}{body}"), "").unwrap();
        assert_eq!(spelled(&graph), "1-0 5");
        assert_eq!(graph.report().unwrap().format, Format::Tve);
    }
    reads("v 1\nv 2\nv 3\nv 4\ne 1 2\ne 2 3\n", "1-2 2-3 4");
    let many: String = (0..999).map(|vertex| format!("v {vertex} 1\n")).collect();
    for opening in ["t # 0\n", ""] {
        let graph = read(format!("{opening}{many}e 7 998 1\n"), "").unwrap();
        assert_eq!((graph.vertex_count(), graph.edge_count()), (999, 1));
    }
    refuses(format!("t 3 2\n{body}"), Parse, "declares 2 edges");
    refuses(format!("t 4 1\n{body}"), Parse, "declares 4 vertices");
    reads_with(format!("t 4 2\n{body}"), "check_counts=no", "1-0 5");
    refuses(format!("t # 0\n{body}e 0 2\n"), Parse, "no such vertex");
    refuses(format!("t # 0\n{body}e 0 5\nu 1 5\n"), Parse, "line 7");
}

#[test]
fn dimacs_faults() {
    refuses(
        "p edge 3 1\ne 1 4\n",
        Parse,
        "line 2: vertex 4 is out of range: the file declares 3",
    );
    refuses("p edge 3 1\ne -1 2\n", Parse, "vertex -1 is out of range");
    refuses("p edge 3 1\ne 1\n", Parse, "line 2 is short");
    refuses(
        "p edge 3 2\ne 1 2\n",
        Parse,
        "line 1 declares 2 edges, but the file has 1",
    );
    refuses("p edge 3 1\ne 1 2\ne 2 3\n", Parse, "the file has 2");
    refuses(
        "My\r\n\r\ngraph\np edge 2 1\ne 1 2\n",
        Parse,
        "first_line=4",
    );
    refuses("p edge 3\n", Parse, "line 1 should be");
    refuses("p edge 3 2\ne 1 2\nu 2 3\n", Parse, "but the file has 1");
    refuses("p edge 2 0\np edge 3 0\n", Parse, "line 2");
    refuses("p cnf 2 1\n1 -2 0\n", Unsupported, "\"cnf\"");
}

#[test]
fn the_examples_of_mckays_description() {
    reads("DQc\n", "0-2 1-3 0-4 3-4");
    reads(">>graph6<<DQc", "0-2 1-3 0-4 3-4");
    reads(":Fa@x^\r\n", "0-1 0-2 1-2 5-6 3 4");
    reads(">>sparse6<<:Fa@x^ \n\n", "0-1 0-2 1-2 5-6 3 4");
    reads("&DI?AO?\n", "0-2 0-4 3-1 3-4");
}

#[test]
fn graph6_at_its_smallest() {
    reads("?\n", "");
    reads("@\n", "0");
    reads("A_\n", "0-1");
    reads(":?\n", "");
    reads(":@\n", "0");
    reads(":An\n", "0-1");
}

#[test]
fn graph6_faults() {
    refuses(
        "DQ\n",
        Parse,
        "line 1: graph6 on 5 vertices needs 2 characters",
    );
    refuses("DQcc\n", Parse, "line 1: it is too long");
    refuses("DQd\n", Parse, "padding");
    refuses(">>graph6<<DQ!\n", Parse, "\"!\"");
    refuses(">>graph6<<DQ c\n", Parse, "\"c\"");
    refuses(">>graph6<<~?\n", Parse, "is not graph6");
    refuses(":D~??\n", Parse, "names vertex");
    refuses(";w\n", Parse, "needs an undirected graph before it");
}
