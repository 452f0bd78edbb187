//! The shapes of five vertices that are triangles and leaves on one vertex or one edge, in
//! O(n + m). As with the trees, parts that meet make smaller shapes, which are taken off.

use super::pass::{Pass, degree};
use super::shapes::{Shapes, pairs_of, times};
use super::squares::EdgeTriangles;
use crate::error::Result;

pub(super) fn count(pass: Pass<'_, '_>, edges: &EdgeTriangles, shapes: &mut Shapes) -> Result<()> {
    let graph = pass.graph;
    let [bulls, darts, books, crickets, tadpoles, bowties] = pass.sum(
        || Ok(()),
        |(), centre, [bulls, darts, books, crickets, tadpoles, bowties], _| {
            let spare = degree(graph, centre) - 2;
            let (mut corners, mut arms) = (0, 0);
            for link in graph.neighbours(centre) {
                let (triangles, far_spare) = (edges.on(link), degree(graph, link.vertex) - 2);
                *bulls += times(triangles, spare * far_spare);
                *darts += times(pairs_of(triangles), spare - 1);
                *books += times(pairs_of(triangles), triangles - 2);
                corners += triangles;
                arms += far_spare + 1;
            }
            let triangles = corners / 2;
            *crickets += times(triangles, pairs_of(spare));
            *tadpoles += times(triangles, arms);
            *bowties += i128::from(pairs_of(triangles));
            Ok(())
        },
    )?;
    shapes.bulls = bulls / 2 - 2 * shapes.diamonds;
    shapes.darts = darts;
    shapes.books = books / 6;
    shapes.crickets = crickets;
    shapes.tadpoles = tadpoles - 4 * shapes.diamonds - 2 * shapes.paws - 6 * shapes.triangles;
    shapes.bowties = bowties - 2 * shapes.diamonds;
    Ok(())
}
