//! Rings from edges of any direction, of which any even number may meet at a node.

use super::WallGraph;
use crate::base::forest::root;
use crate::base::limits::POLYGON_VERTICES;
use crate::base::{Csr, Result, VertexId};
use crate::gallery::polygon::Points;

impl WallGraph {
    /// As [`walks`](Self::walks). End `2 * e + i` is node `i` of edge `e`.
    pub(super) fn slanted_walks(&self) -> Result<(Vec<u32>, Vec<usize>)> {
        let mut merged = self.merged();
        let walls = self.edges.iter().filter(|&&[from, to]| self.point(from) != self.point(to));
        let ends =
            Vec::from_iter(walls.flatten().map(|&node| root(&mut merged, node as usize) as u32));
        POLYGON_VERTICES.check(ends.len() / 2)?;
        let partners = self.partners(&ends)?;
        let (mut nodes, mut lengths) = (Vec::new(), Vec::new());
        let mut walked = vec![false; ends.len() / 2];
        for mut end in (0..ends.len()).step_by(2) {
            let first = nodes.len();
            while !std::mem::replace(&mut walked[end / 2], true) {
                nodes.push(ends[end]);
                end = partners[end ^ 1];
            }
            lengths.extend((nodes.len() > first).then(|| nodes.len() - first));
        }
        Ok((nodes, lengths))
    }

    /// Pairs each end with a neighbour round its node, so that no two pairs cross there.
    fn partners(&self, ends: &[u32]) -> Result<Vec<usize>> {
        let points = Points::new(self.points.iter().flatten().copied().collect());
        let far = |end: usize| VertexId::new(ends[end ^ 1] as usize);
        let by_node = ends.iter().enumerate().map(|(end, &node)| (node as usize, end));
        let mut partners = vec![0; ends.len()];
        for (node, around) in Csr::grouped(self.points.len(), by_node).iter().enumerate() {
            let here = VertexId::new(node);
            let half = |end: usize| points.compare(here, far(end));
            let by_angle = |&one: &usize, &other: &usize| {
                half(one).cmp(&half(other)).then_with(|| points.side(here, far(other), far(one)))
            };
            let mut around = around.to_vec();
            around.sort_by(by_angle);
            if let Some(same) = around.windows(2).find(|two| by_angle(&two[0], &two[1]).is_eq()) {
                return Err(self.overlap([node as u32, ends[same[0] ^ 1], ends[same[1] ^ 1]]));
            }
            for &[one, other] in around.as_chunks().0 {
                (partners[one], partners[other]) = (other, one);
            }
        }
        Ok(partners)
    }
}
