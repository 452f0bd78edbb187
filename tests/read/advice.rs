//! Seeded random graphs in layouts that invite a wrong reading. Each is read rightly, or refused
//! with advice that leads to the right graph.

use std::collections::BTreeSet;

use bipenum::{ErrorKind, Graph};
use fastrand::Rng;

use crate::support::*;

type Edges = Vec<[usize; 2]>;

/// The vertices are 1 to `count`, and each has an edge.
fn random_graph(rng: &mut Rng) -> (usize, Edges) {
    let count = rng.choice([6, 9, 14, 40, 260]).unwrap();
    let mut edges: BTreeSet<_> = (2..=count).map(|v| [rng.usize(1..v), v]).collect();
    while edges.len() < count + count / 2 {
        let v = rng.usize(2..=count);
        edges.insert([rng.usize(1..v), v]);
    }
    let mut edges = Edges::from_iter(edges);
    rng.shuffle(&mut edges);
    edges.iter_mut().for_each(|edge| rng.shuffle(edge));
    (count, edges)
}

/// An opening and a row. N and M are the counts, U and V the ends, I counts the rows and J skips.
/// A `g` before U and V makes text of the labels.
const EDGE_LAYOUTS: [(&str, &str); 27] = [
    ("N M", "U V"),
    ("N M", "U V -1"),
    ("N M 1", "U V"),
    ("N M 1", "U V 5"),
    ("N N M", "U V"),
    ("N M0", "U V 0.5"),
    ("N M", "gU gV"),
    ("N", "U V"),
    ("N M", "e U V"),
    ("p N M", "e U V"),
    ("p edge N M0", "e U V"),
    ("t # 0", "e U V 1"),
    ("", "edge U V"),
    ("", "gU pp gV"),
    ("", "gU feeds gV"),
    ("", "U feeds V"),
    ("", "gU kindI gV"),
    ("", "I gU gV"),
    ("", "I U V"),
    ("", "J gU gV"),
    ("", "J U V"),
    ("", "0.I5 U V"),
    ("", "U aliasU V aliasV"),
    ("id this that", "J gU gV"),
    ("game side1 side2", "J gU gV"),
    ("weight to from", "J 0.5 gU gV"),
    ("Chef Commis", "gU gV"),
];

/// An opening, a vertex with what follows it, and a neighbour.
const LIST_LAYOUTS: [(&str, &str, &str); 6] = [
    ("", "U", "V"),
    ("", "gU", "gV"),
    ("", "U:", "V"),
    ("", "gU:", "gV"),
    ("", "gU pd", "gV"),
    ("N M", "U", "V"),
];

fn filled(pattern: &str, values: &[(&str, usize)]) -> String {
    let fill =
        |text: String, &(name, value): &(&str, usize)| text.replace(name, &value.to_string());
    values.iter().fold(pattern.into(), fill)
}

fn edge_set(graph: &Graph) -> Option<BTreeSet<[usize; 2]>> {
    let number = |vertex| graph.label(vertex)?.trim_start_matches('g').parse().ok();
    let edge = |&[u, v]: &[u32; 2]| Some(ordered([number(u)?, number(v)?]));
    graph.endpoints().iter().map(edge).collect()
}

fn ordered([u, v]: [usize; 2]) -> [usize; 2] {
    [u.min(v), u.max(v)]
}

/// The settings of each alternative that a message offers.
fn alternatives(message: &str) -> Vec<String> {
    let settings = |advice: &str| {
        let words = advice.split(' ').filter(|word| word.contains('='));
        words.collect::<Vec<_>>().join(" ")
    };
    let all = message.split(", or ").map(settings);
    all.filter(|settings| !settings.is_empty()).collect()
}

/// Whether the text reads rightly with these settings, or with those that `depth` refusals add.
fn leads_to(text: &str, settings: &str, right: &(usize, BTreeSet<[usize; 2]>), depth: u32) -> bool {
    let error = match Graph::read_from(text.as_bytes(), &options(settings)) {
        Ok(graph) => {
            return graph.vertex_count() as usize == right.0
                && edge_set(&graph).as_ref() == Some(&right.1);
        }
        Err(error) => error,
    };
    assert_ne!(error.kind(), ErrorKind::InvalidArgument, "{error}\n{text}");
    let follow = |more| leads_to(text, &format!("{settings} {more}"), right, depth - 1);
    depth > 0 && alternatives(&error.to_string()).into_iter().any(follow)
}

#[track_caller]
fn check(text: String, (count, edges): &(usize, Edges), rng: &mut Rng) {
    let text = text
        .trim_start()
        .replace(' ', rng.choice([" ", "\t"]).unwrap());
    let title = rng.choice(["", "", "# made up\n", "Network\n\n"]).unwrap();
    let text = format!("{title}{text}");
    let right = (*count, edges.iter().copied().map(ordered).collect());
    let outcome = || read(&text, "").map(|graph| graph.describe().to_owned());
    // A title above tags takes a step of its own.
    let depth = 1 + u32::from(title.starts_with('N'));
    assert!(
        leads_to(&text, "", &right, depth),
        "{:?}\n{text:.200}",
        outcome()
    );
}

#[test]
fn rows_of_edges() {
    let mut rng = Rng::with_seed(1);
    for (opening, row) in EDGE_LAYOUTS {
        for _ in 0..20 {
            let graph @ (count, edges) = &random_graph(&mut rng);
            let mut text = filled(opening, &[("N", *count), ("M", edges.len())]) + "\n";
            for (index, &[u, v]) in (1..).zip(edges) {
                let values = [("U", u), ("V", v), ("I", index), ("J", 900 + 7 * index)];
                text += &(filled(row, &values) + "\n");
            }
            check(text, graph, &mut rng);
        }
    }
}

#[test]
fn rows_of_neighbours() {
    let mut rng = Rng::with_seed(2);
    for (opening, vertex, neighbour) in LIST_LAYOUTS {
        for _ in 0..40 {
            let (count, mut edges) = random_graph(&mut rng);
            // Regular graphs have rows of one width.
            if rng.bool() {
                let mut order = Vec::from_iter(1..=count);
                rng.shuffle(&mut order);
                let steps =
                    (1..=rng.usize(1..=2)).flat_map(|step| (0..count).map(move |n| [n, n + step]));
                edges = steps.map(|ends| ends.map(|n| order[n % count])).collect();
            }
            let mut text = filled(opening, &[("N", count), ("M", edges.len())]) + "\n";
            for u in 1..=count {
                text += &filled(vertex, &[("U", u)]);
                for edge in edges.iter().filter(|edge| edge.contains(&u)) {
                    text += &filled(&format!(" {neighbour}"), &[("V", edge[0] + edge[1] - u)]);
                }
                text += "\n";
            }
            check(text, &(count, edges), &mut rng);
        }
    }
}
