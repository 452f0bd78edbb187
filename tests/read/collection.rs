//! A collection of real files, which is no part of the project.

use std::path::PathBuf;

use bipenum::Graph;

/// Each `expected.tsv` has a header, then a file, its vertices and its edges, which are "-" if it
/// is to be refused. "yes" in a fourth column says that a refusal will do.
#[test]
#[ignore = "needs BIPENUM_DATA, a folder that holds inputs/expected.tsv and inputs/more"]
fn each_file_has_the_size_that_its_table_gives() {
    for folder in ["inputs", "inputs/more"] {
        let folder = PathBuf::from(std::env::var_os("BIPENUM_DATA").unwrap()).join(folder);
        let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
        assert!(table.lines().count() > 1);
        for row in table.lines().skip(1) {
            let fields: Vec<_> = row.split('\t').collect();
            match Graph::read(folder.join(fields[0])) {
                Ok(graph) => {
                    let size = [graph.vertex_count(), graph.edge_count()];
                    assert_eq!(size.map(|n| n.to_string()), fields[1..3], "{row}");
                }
                Err(error) => assert!(fields[2] == "-" || fields[3] == "yes", "{error}"),
            }
        }
    }
}
