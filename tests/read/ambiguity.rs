//! Files with two plausible readings are refused, and the message names the option to set.

use bipenum::ErrorKind::Ambiguous;

use crate::support::*;

#[test]
fn a_first_row_that_may_be_a_header() {
    let input = "Chef,Commis\nAda,Bo\nBo,Cy\n";
    settles(input, "header=yes", "Ada-Bo Bo-Cy");
    settles(input, "header=no", "Chef-Commis Ada-Bo Bo-Cy");
    settles("chef commis\nAda Bo\nCy Di\n", "header=yes", "Ada-Bo Cy-Di");
    settles("0,1\n50,60\n60,70\n", "header=yes", "50-60 60-70");
    settles("0 1\na b\nb c\nc d\n", "header=yes", "a-b b-c c-d");
    settles(
        "source,sink,w\nsource,sink,1\nsource,a,2\n",
        "first_line=2 header=no",
        "source-sink source-a",
    );
    settles("from,to\nto,be\n", "header=no", "from-to to-be");
    refuses(
        format!("hub rim\n{}hub 3\nhub 4\n", path(1000, " ")),
        Ambiguous,
        "header=no",
    );
}

#[test]
fn a_first_row_that_may_be_the_size() {
    let input = "5 3\n1 2\n2 3\n3 4\n";
    settles(input, "header=yes", "1-2 2-3 3-4 5");
    settles(input, "header=no", "5-3 1-2 2-3 3-4");
    settles("4 2\n0 1\n1 2\n", "header=yes", "0-1 1-2 3");
    settles("3 3 2\n1 2\n2 3\n", "header=yes", "1-2 2-3");
    settles("3 2\na b\nb c\n", "header=yes", "a-b b-c");
    settles("n m\n3 2\n1 2\n2 3\n", "first_line=2 header=yes", "1-2 2-3");
    reads("3 1\n1 2\n2 3\n", "3-1 1-2 2-3");
    reads("3 2\n0 1\n1 3\n", "3-2 0-1 1-3");
}

#[test]
fn rows_of_differing_widths() {
    settles("1 2 3\n2 3\n", "format=adjlist", "1-2 1-3 2-3");
    settles("1 2\n2 3 4\n", "format=edges", "1-2 2-3");
    refuses(
        "Boston Albany\nNew York Boston\n",
        Ambiguous,
        "line 2 has 3 fields",
    );
    refuses("from,to\na,b\nDoe, J,b\n", Ambiguous, "line 3 has 3 fields");
    refuses("from,to\nDoe, J,b\na,b\n", Ambiguous, "line 2 has 3");
}

#[test]
fn two_ways_to_split() {
    settles("0,0 0,1\n0,1 1,1\n", "delimiter=space", "0,0-0,1 0,1-1,1");
    settles("a b x,y\nb c x,z\n", "delimiter=space", "a-b b-c");
    settles("a;b,c\nd;e,f\n", "delimiter=comma", "a;b-c d;e-f");
    for input in [
        "(0, 0) (0, 1) {}\n",
        "(1, 2)\n(2, 3)\n",
        "New York San Jose {}\n",
        "1 2;\n2 3;\n",
        "1:2,3\n2:1,3\n3:1,2\n",
        "1: 2 0.5\n2: 3 0.5\n",
        "'a b' 'c d'\n",
    ] {
        refuses(input, Ambiguous, "looks like a piece of a label");
    }
}

#[test]
fn columns_that_may_not_be_the_endpoints() {
    let columns = "source=2 target=3";
    settles("id,this,that\n7,a,b\n9,b,c\n", columns, "a-b b-c");
    settles("this,that\n4,a,b\n9,b,c\n", columns, "a-b b-c");
    settles("0,a,b\n1,c,d\n", columns, "a-b c-d");
    let numbered: String = (0..9)
        .map(|row| format!("{row},{},{}\n", row * 7 % 5 + 20, row + 21))
        .collect();
    refuses(numbered, Ambiguous, "the first column may number the rows");
    settles("a 1 2 5\na 3 4 5\na 5 6 7\n", columns, "1-2 3-4 5-6");
    settles("7 b c\n9 d e\n4 f g\n2 h i\n", columns, "b-c d-e f-g h-i");
    settles("0.5 1 2\n0.25 2 3\n", columns, "1-2 2-3");
    settles("a likes b\nb shuns c\n", "source=1 target=3", "a-b b-c");
    settles("x,y,z,target\n1,2,3,4\n", "source=1 target=4", "1-4");
    settles("cup,team1,team2\nx,a,b\nx,b,c\n", columns, "a-b b-c");
    for header in ["source,weight", "score,who", "from,date"] {
        refuses(format!("{header}\n7,8\n"), Ambiguous, "names one endpoint");
    }
    reads_with("word,count\nthe,8\n", "source=1 target=2", "the-8");
    refuses("Id,Label\n1,Ada\n2,Bo\n", Ambiguous, "table of vertices");
    refuses(
        "who,firm,from,to\na,b,2020-01-01,2021-01-01\n",
        Ambiguous,
        "dates",
    );
}

#[test]
fn labels_that_may_be_missing_values() {
    settles("1,2\n2,NA\n", "numbers=no", "1-2 2-NA");
    settles("1 2\nnan 3\n", "numbers=no", "1-2 nan-3");
    settles("\"from\",\"to\"\n\"a\",NA\n", "numbers=no", "a-NA");
    refuses("a,b\n#N/A,b\n", Ambiguous, "line 2: \"#N/A\"");
    reads("ZA,NA\nNA,AO\n", "ZA-NA NA-AO");
    reads("\"ZA\",\"NA\"\n", "ZA-NA");
}

#[test]
fn words_and_rounded_ids_among_numbers() {
    refuses("1 2\n2 3\nTotal 2\n", Ambiguous, "line 3 has \"Total\"");
    refuses(
        path(1000, " ") + "1O 7\n",
        Ambiguous,
        "line 1001 has \"1O\"",
    );
    refuses("1 2\n２ 3\n3 4\n", Ambiguous, "line 2 has \"２\"");
    settles("id,from,to\na,1,2\nTotal,1,2\n", "numbers=yes", "1-2 1-2");
    settles("1.23457E+11,5\n", "numbers=yes", "123457000000-5");
    refuses("1.163741179276314686e+20 5\n", Ambiguous, "rounded");
}

#[test]
fn comments_that_may_be_edges() {
    settles(
        "#rust #code\n#code #bugs\n",
        "comments=no",
        "#rust-#code #code-#bugs",
    );
    settles("ada #rust\n#rust bo\n", "comments=no", "ada-#rust #rust-bo");
    settles("from,to\na,b\n#c,d\n", "comments=yes", "a-b");
    reads("#source,target\na,b\n", "a-b");
    reads("#nodes #edges\n1 2\n", "1-2");
}
