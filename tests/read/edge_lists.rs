//! Edge lists as programs and people write them.

use bipenum::ErrorKind::Parse;

use crate::support::*;

#[test]
fn any_usual_delimiter_separates_fields() {
    for delimiter in [
        " ", "   ", "\t", "\t\t", " \t ", ",", ", ", " , ", ",\t", ";", "; ", "|", " -> ",
    ] {
        reads(format!("a{delimiter}b\nb{delimiter}c\n"), "a-b b-c");
        reads(format!("1{delimiter}2\n2{delimiter}3"), "1-2 2-3");
    }
    reads("  1   2\n 10  11  \n", "1-2 10-11");
    reads("1\t2\n2 3\n3\t4\n", "1-2 2-3 3-4");
    reads("a b\nb\tc\n", "a-b b-c");
    reads("a,b,\nb,c,\n", "a-b b-c");
    reads("sep=;\na,1;b,2\n", "a,1-b,2");
    assert_eq!(
        read(path(1000, "\t") + "7 9\n", "").unwrap().edge_count(),
        1001
    );
}

#[test]
fn other_marks_stay_within_fields() {
    reads(
        "New York,Los Angeles\nLos Angeles,San Jose\n",
        "New York-Los Angeles Los Angeles-San Jose",
    );
    reads("Doe, J\tRoe, R\n", "Doe, J-Roe, R");
    reads("Doe, J;Roe, R\n", "Doe, J-Roe, R");
    reads("a;b;1,5\nb;c;2,5\n", "a-b b-c");
    reads("a,b,x;y\nb,c,x;z\n", "a-b b-c");
    reads("1 2 0,5\n2 3 1,5\n", "1-2 2-3");
    reads("a b 0,5\nb c 1,5\n", "a-b b-c");
    reads("1 2\t5\n2 3\t7\n", "1-2 2-3");
    reads("0,0,1\t0,1,1\n", "0,0,1-0,1,1");
    reads("(0,0) (0,1)\n(0,1) (1,1)\n", "(0,0)-(0,1) (0,1)-(1,1)");
    reads("sp|P1|A sp|P2|B\n", "sp|P1|A-sp|P2|B");
    reads("x/a#cat x/a#pet\n50% 100%\n", "x/a#cat-x/a#pet 50%-100%");
    reads("Flat #1,C#\n", "Flat #1-C#");
}

#[test]
fn quotes_enclose_any_text() {
    reads("\"a, b\",c\nc,\"say \"\"hi\"\"\"\n", "a, b-c c-say \"hi\"");
    reads("\"a b\" \"c,d\"\n\"c,d\" e\n", "a b-c,d c,d-e");
    reads("\"a\" \"say \\\"hi\\\" now\"\n", "a-say \"hi\" now");
    reads("\"C:\\dir\\\",\"x\"\n", "C:\\dir\\-x");
    reads("a, \"b, c\" ,1\n", "a-b, c");
    reads("a,b,\"two\r\nlines\"\r\nb,c,\"# one\n\"\r\n", "a-b b-c");
    reads("\"two\nlines\",b\n", "two\nlines-b");
    reads("\"Big\" Al\t5\" nail\n", "\"Big\" Al-5\" nail");
    reads("\"0\",\" 1\"\n\"1 \",\" a\"\n", "0-1 1- a");
    reads("\"#a\",\"%b\"\n", "#a-%b");
    let long = "x".repeat(1000);
    reads(format!("\"{long}\",b\n"), &format!("{long}-b"));
}

#[test]
fn a_stray_quote_swallows_no_rows() {
    refuses("a,b\nb,\"c\nc,d\n", Parse, "line 2 opens a quote");
    refuses(
        "a,b\nb,c\n\"c,d\n\"d\",\"e\"\n",
        Parse,
        "line 3: text follows the closing quote",
    );
    reads_with("a,b\nb,\"c\n", "quotes=no", "a-b b-\"c");
}

#[test]
fn comments_and_attributes_are_ignored() {
    reads(
        "# one\n% two\n\n1 2\n  # three\n#2 4\n2 3 # four\n",
        "1-2 2-3",
    );
    reads("1,2 # one\n2,3\n", "1-2 2-3");
    reads(
        "a b {'w': 4, 'k': \"it's\"}\nb c {'w': 1, 'k': 'x y'}\n",
        "a-b b-c",
    );
    reads("0,1,{'w': 4, 'k': 2}\n1,2,{}\n", "0-1 1-2");
    reads("a, x y;b, x y;{}\n", "a, x y-b, x y");
    reads("1 2\n2 3 0.5\n", "1-2 2-3");
    reads("a b 5\nb c\n", "a-b b-c");
    reads("1 2 0\n2 3 -1\n", "1-2 2-3");
    reads("# nothing\n", "");
    reads("source,target\n", "");
}

#[test]
fn columns_are_found_by_name() {
    reads("Id,Type,Source,Target,Weight\n0,Directed,a,b,1\n", "a-b");
    reads("weight,to,from\n5,1,2\n", "2-1");
    reads("time\tsrc_id\tdst_id\n9\t1\t2\n", "1-2");
    reads("\"Source Node\" \"Target Node\"\na b\n", "a-b");
    reads(":TYPE,:START_ID,:END_ID\nKNOWS,a,b\n", "a-b");
    reads("pmid,gene_a,gene_b,source\n7,p53,myc,hprd\n", "p53-myc");
    reads("date,seller,buyer\n2020-01-01,a,b\n", "a-b");
    reads("# weight source target\n9 1 2\n8 2 3\n", "1-2 2-3");
    reads("# edges from a to b\n1 2 3 4 5\n", "1-2");
    reads("Locus 1,Alias 1,Locus 2,Alias 2\n7,a,8,b\n", "7-8");
    reads("source_city,source_zip,target_city\na,7,b\n", "a-b");
    reads("#Interaction ID\tOrf A\tOrf B\n90\ta\tb\n", "a-b");
    reads("subject,predicate,object\na,knows,b\n", "a-b");
    reads("home,away,goals1,goals2\na,b,1,0\n", "a-b");
    reads("from,to\na,b\nfrom,to\nb,c\n", "a-b b-c");
}

#[test]
fn a_header_is_told_from_an_edge() {
    reads("this,that\n1,2\n2,3\n", "1-2 2-3");
    reads("this,that\nAda,1\nBo,2\n", "Ada-1 Bo-2");
    reads("this,that,much\na,b,1\nb,c,2\n", "a-b b-c");
    reads("a,b,weight\na,b,1\nb,c,2\n", "a-b b-c");
    reads("person,friend\nAda,Bo\n", "Ada-Bo");
    reads("node1 node2\nAda Bo\n", "Ada-Bo");
    reads("\"V1\",\"V2\"\n\"a\",\"b\"\n", "a-b");
    reads("gene_a,gene_b\n", "");
    reads("node1 node2\n", "node1-node2");
    reads("u,v\nAda,Bo\n", "Ada-Bo");
    reads("0,1\nAda,Bo\nBo,Cy\n", "Ada-Bo Bo-Cy");

    reads("node1 node2\nnode3 node4\n", "node1-node2 node3-node4");
    reads("u,v\nx,y\ny,z\n", "u-v x-y y-z");
    reads("a b\n1 2\n2 a\n", "a-b 1-2 2-a");
    reads("a 1\n1 2\n", "a-1 1-2");
    reads("user item\nitem price\n", "user-item item-price");
    reads("go home\nfrom to\n", "go-home from-to");
    reads("Ada Bo\nCy Di\nDi Ed\n", "Ada-Bo Cy-Di Di-Ed");
}

#[test]
fn row_names_are_ignored() {
    reads(",source,target\n0,5,6\n1,6,7\n", "5-6 6-7");
    reads(",this,that\n0,a,b\n1,b,c\n", "a-b b-c");
    reads(",0,1\n0,5,6\n1,6,7\n2,7,8\n", "5-6 6-7 7-8");
    reads("Unnamed: 0,this,that\n4,a,b\n9,b,c\n", "a-b b-c");
    reads("\"from\" \"to\"\n\"4\" 5 6\n\"9\" 6 7\n", "5-6 6-7");
    reads(
        "\"V1\" \"V2\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n",
        "a-b b-c",
    );
    reads("from\tto\n1\t5\t6\n2\t6\t7\n3\t7\t8\n", "5-6 6-7 7-8");
    reads("\"1\" 5 6\n\"2\" 6 7\n", "5-6 6-7");
    reads("0,a,b\n1,b,c\n", "a-b b-c");
    reads(" source target weight\n0 5 6 1\n1 6 7 1\n", "5-6 6-7");
    reads(" 0 1\n0 a b\n1 b c\n", "a-b b-c");

    reads("from to\n1 2 0.5\n2 3 1.5\n", "1-2 2-3");
    reads("from to\n1 2 5\n1 3 7\n", "1-2 1-3");
    reads("0 1 5\n1 2 3\n2 3 8\n", "0-1 1-2 2-3");
}

#[test]
fn titles_are_skipped() {
    reads("Contacts\n\nsrc,dst\n0, 1\n", "0-1");
    reads("Contacts,,\n,,\nSource,Target,Weight\na,b,1\n,,\n", "a-b");
    reads("Flights from here to there\nsource target\na b\n", "a-b");
    reads("Contacts, by week\n\nthis,that\n1,2\n", "1-2");
    reads("My graph\n\n1 2 5\n2 3 1\n", "1-2 2-3");
    reads(
        "a,b\r\r\nc,d\r\r\nfrom,to\r\r\nb,c\r\r\n",
        "a-b c-d from-to b-c",
    );
    reads("Edge\n1 2\n", "1-2");
    reads("Friends\nperson;friend\nAda;Bo\n", "Ada-Bo");
}

#[test]
fn whole_numbers_keep_their_order() {
    let order = |input: &str| labels(&read(input, "").unwrap()).join(" ");
    assert_eq!(order("2 0\n3 1\n"), "0 1 2 3");
    assert_eq!(order("100 9\n64 63\n"), "9 63 64 100");
    assert_eq!(order("4294967295 7\n"), "7 4294967295");
    assert_eq!(
        order("116374117927631468606 7\n4294967296 7\n"),
        "7 4294967296 116374117927631468606"
    );
    assert_eq!(order("1 -1\n-10 -0\n"), "-10 -1 0 1");
    assert_eq!(order("1.000e+00 0.0\n1e+05 1\n+1 2.\n"), "0 1 2 100000");
    assert_eq!(order("007 7\n7.0 02\n"), "02 7 007");
    assert_eq!(order("3 1.10\n1.1 3\n"), "3 1.10 1.1");
    assert_eq!(order("b 7\n7.0 a\n7 a\n"), "b 7 7.0 a");
    reads_with("007 7.0\n", "numbers=yes", "7-7");
    reads_with("7 7.0\n", "numbers=no", "7-7.0");
    refuses_with(
        "1 2\n2 x\n",
        "numbers=yes",
        Parse,
        "line 2: \"x\" is not a whole number",
    );
}

#[test]
fn labels_lead_back_to_their_vertices() {
    for input in [path(1000, " "), path(1000, " v"), "-5 3\n007 7\n".into()] {
        let graph = read(input, "").unwrap();
        for (vertex, label) in (0..).zip(labels(&graph)) {
            assert_eq!(graph.vertex_of_label(label), Some(vertex));
        }
        for absent in ["", "1001", "01", "v", "3\0"] {
            assert_eq!(graph.vertex_of_label(absent), None);
        }
        assert_eq!(graph.label(graph.vertex_count()), None);
    }
}

#[test]
fn snap_and_konect_comments_are_heeded() {
    reads(
        "# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n30\t4\n4\t5\n",
        "30-4 4-5",
    );
    refuses(
        "# Nodes: 3 Edges: 2\n30\t4\n",
        Parse,
        "line 1 declares 2 edges, but the file has 1",
    );
    reads_with("# Nodes: 3 Edges: 2\n30\t4\n", "check_counts=no", "30-4");
    reads("% sym unweighted\n% 2 4 4\n1 2\n2 4\n", "1-2 2-4 3");
    reads(
        "% asym positive\n1 2 1 9\n2 3 1 8\n3 4 2 7\n4 1 1 6\n",
        "1-2 2-3 3-4 4-1",
    );
    reads(
        "% bip unweighted\n1 1\n2 1\n",
        "left:1-right:1 left:2-right:1",
    );
    reads("% bip unweighted\n% 1 1 2\n1 2\n", "left:1-right:2 right:1");
    reads_with("% bip unweighted\n1 2\n", "two_mode=no", "1-2");
    reads_with(
        "a,b\nb,b\n",
        "two_mode=yes",
        "left:a-right:b left:b-right:b",
    );
}

#[test]
fn networkx_adjacency_lists_are_recognised() {
    let stamp = "#make.py\n# GMT Mon Jan  5 10:00:00 2026\n# \n";
    reads(format!("{stamp}0 1 2\n1 2\n2\n3\n"), "0-1 0-2 1-2 3");
    refuses("0 1 2\n1\n2\n", Parse, "format=adjlist");
    reads_with("a: b c\nd:\n", "format=adjlist", "a-b a-c d");
}

#[test]
fn other_adjacency_lists_are_told_by_colons_or_by_symmetry() {
    reads("1: 2 3\n2: 1\n4:\n", "1-2 1-3 2-1 4");
    reads("1: [2, 3]\n2: [1]\n", "1-2 1-3 2-1");
    reads("a: b, c\nb: a, c\n", "a-b a-c b-a b-c");
    reads(
        "a b d\nb a c\nc b d\nd c a\n",
        "a-b a-d b-a b-c c-b c-d d-c d-a",
    );
    reads("0 1 2\n1 2 3\n2 3 1\n3 0 1\n", "0-1 1-2 2-3 3-0");
}

#[test]
fn sif_has_a_relation_before_the_targets() {
    reads("a pp b\nb pd c\n", "a-b b-c");
    reads("x pd a b\ny pd a\nz\n", "x-a x-b y-a z");
    reads("a b\tinteracts with\tc d\ne\n", "a b-c d e");
    reads("1 pp 2\n2 pp 3\n", "1-2 2-3");
    reads("a feeds b\nb feeds c\nc feeds d\n", "a-b b-c c-d");
    reads("a pp b 0.5\nb pp c 1.5\n", "a-b b-c");
    reads_with("a x b c\n", "format=sif", "a-b a-c");
    refuses_with("a x\n", "format=sif", Parse, "line 1 lacks a vertex");
    for last in ["```", "b\u{a0}pp\u{a0}c"] {
        settles(
            format!("a pp b\n{last}\n"),
            "format=sif",
            &format!("a-b {last}"),
        );
    }
    reads("a hub kin\nb hub kin\nc hub work\n", "a-hub b-hub c-hub");
}

/// The quick way through rows of plain numbers takes eight bytes at a time.
#[test]
fn numbers_of_any_length_read_as_their_text_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let mut number = |_| rng.u32(..) >> rng.u32(..32);
        let plain: Vec<u32> = (0..60).map(&mut number).collect();
        let mut text: String = plain
            .chunks(2)
            .map(|e| format!("{} {}\n", e[0], e[1]))
            .collect();
        let odd = rng
            .choice(["07", "00", "7x", "7:", "7/", "7é", "4294967296"])
            .unwrap();
        text += &format!("1 {odd}\n{odd} 2\n1000000 3\n");
        let expected = text.trim().replace(' ', "-").replace('\n', " ");
        reads_with(text, "header=no", &expected);
    }
}

#[test]
fn labels_are_not_normalised() {
    assert_eq!(read("\u{e9} e\u{301}\n", "").unwrap().vertex_count(), 2);
}

#[test]
fn a_short_row_is_reported_with_its_line() {
    refuses("1 2\n3\n2 4\n", Parse, "line 2 has one field");
    refuses("a\nb c\n", Parse, "line 1 has one field");
    refuses("3\n1 2\n", Parse, "first_line");
    refuses(
        "New York,Boston\nLos Angeles\n",
        Parse,
        "line 2 has one field",
    );
    refuses("a b\nc # d\n", Parse, "line 2 has one field");
    refuses(
        "a,b\r\n\r\n,c\r\n",
        Parse,
        "line 3 has no endpoint in column 1",
    );
    refuses(
        "1\t2\t5\n1\t\t5\n2\t3\t4\n7\t8\t9\n",
        Parse,
        "line 2 has no endpoint in column 2",
    );
    refuses("w,from,to\n1,a,b\n2,a\n", Parse, "line 3 is short");
    refuses(path(1000, " ") + "7", Parse, "line 1001 has one field");
}
