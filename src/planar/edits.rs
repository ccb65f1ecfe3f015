//! The three edits of curves: slide a segment over a face, cut two segments, and pull a visit
//! taut. The last is the FlipOut step of Sharp and Crane.
//!
//! Each returns `None`, leaving the curves to be rolled back, if it would change them at a locked
//! vertex or shrink one to a point.

use super::curves::EmbeddedCurves;
use super::ids::{HalfEdgeId, SegmentId, VertexId};
use super::segment::Side;

impl EmbeddedCurves<'_> {
    /// Replaces the segments from `first` to `last` by segments along `route`, which lies on the
    /// given side of them. The terminals on the way stay on that side. Returns the last new one.
    #[inline]
    fn reroute(
        &mut self,
        [first, last]: [SegmentId; 2],
        route: &[HalfEdgeId],
        side: Side,
    ) -> Option<SegmentId> {
        let (old, after) = (self[first], self[last].next);
        if self.mesh[self.mesh.origin(old.edge)].locked {
            return None;
        }
        let (mut segment, mut terminal) = (old.previous, old.terminal);
        self.remove(first);
        if last != first {
            self.remove(last);
        }
        for &edge in route {
            if self.mesh[self.mesh.target(edge)].locked {
                return None;
            }
            let new = self.lay(edge, edge.twin_if(side == Side::Left), old.curve, terminal);
            self.link(segment, new);
            (segment, terminal) = (new, side);
        }
        self.link(segment, after);
        Some(segment)
    }

    /// Moves the segment next to the face of `edge` on to the face's other two sides. Returns the
    /// segment that leaves the apex.
    #[inline]
    pub(crate) fn slide(&mut self, edge: HalfEdgeId) -> Option<SegmentId> {
        let segment = self.mesh.outer_segment(edge);
        let [second, third] = self.mesh.other_sides(edge);
        let side = self[segment].side_of(edge);
        let route =
            if side == Side::Left { [third.twin(), second.twin()] } else { [second, third] };
        self.reroute([segment; 2], &route, side)
    }

    /// Slides the whole bundle of `edge` over its face.
    pub(crate) fn slide_all(&mut self, edge: HalfEdgeId) -> Option<()> {
        while self.mesh.has_segments(edge) {
            self.slide(edge)?;
        }
        Some(())
    }

    /// Removes two neighbouring, opposite segments of a curve, and joins the loose ends in pairs.
    /// Each segment has the other on its side `between`.
    pub(crate) fn cut(&mut self, one: SegmentId, other: SegmentId, between: Side) -> Option<()> {
        debug_assert_eq!(self[one].towards(self[one].half(between)), other);
        for (leaving, arriving) in [(one, other), (other, one)] {
            if self.mesh[self.start(leaving)].locked {
                return None;
            }
            let (leaves, after) = (self[leaving], self[arriving].next);
            if after == leaving {
                continue;
            }
            self.edit(after).terminal = match (leaves.terminal, self[after].terminal) {
                (Side::On, _) | (_, Side::On) => Side::On,
                (a, b) if a == between && b == between => between,
                _ => between.opposite(),
            };
            self.link(leaves.previous, after);
        }
        self.remove(one);
        self.remove(other);
        Some(())
    }

    /// Pulls all doubtful visits taut, and those that this makes slack.
    pub(crate) fn tighten(&mut self) -> Option<()> {
        while let Some(segment) = self.doubtful.pop() {
            let visit = &self[segment];
            if visit.edge.is_none() {
                continue;
            }
            let loose = self.mesh[self.mesh.origin(visit.edge)].loose;
            if loose || visit.terminal != Side::On {
                let bend = self.bend(segment);
                if loose || visit.terminal != bend {
                    self.straighten(segment, bend)?;
                }
                self.work += 1;
            }
        }
        Some(())
    }

    /// The side on which the angle of a visit is less than a half turn.
    #[inline]
    pub(super) fn bend(&self, segment: SegmentId) -> Side {
        let leaving = &self[segment];
        let (edge, arriving) = (leaving.edge, self[leaving.previous].edge);
        Side::left_if(if arriving == edge.twin() {
            self.is_left_of(leaving.previous, segment)
        } else {
            let mesh = &self.mesh;
            mesh.turns_left(mesh.origin(arriving), mesh.origin(edge), mesh.target(edge))
        })
    }

    /// For two segments of one edge. It looks both ways at once, since bundles can be thick.
    #[inline]
    fn is_left_of(&self, other: SegmentId, segment: SegmentId) -> bool {
        let (edge, mut left, mut right) = (self[segment].edge, segment, segment);
        loop {
            (left, right) = (self[left].towards(edge), self[right].towards(edge.twin()));
            if left == other || right.is_none() {
                return true;
            }
            if right == other || left.is_none() {
                return false;
            }
        }
    }

    /// Shortens a slack visit, or queues it again behind a visit that lies inside its bend.
    fn straighten(&mut self, segment: SegmentId, bend: Side) -> Option<()> {
        let leaving = self[segment];
        let (vertex, arriving) = (self.start(segment), self[leaving.previous]);
        let is_u_turn = arriving.edge == leaving.edge.twin();
        let mut inside = leaving.towards(leaving.half(bend));
        if is_u_turn && inside == leaving.previous {
            if leaving.next == leaving.previous {
                return None;
            }
            self.cut(leaving.previous, segment, bend)?;
        } else {
            if inside.is_none() {
                inside = arriving.towards(arriving.half(bend));
            }
            if inside.is_none() {
                let (out, back) = (leaving.edge, arriving.edge.twin());
                let (from, to) = if bend == Side::Left { (out, back) } else { (back, out) };
                inside = self.clear_wedge(from, to);
            }
            if !inside.is_none() {
                let inner = if self.start(inside) == vertex { inside } else { self[inside].next };
                self.doubtful.extend([segment, inner]);
                return Some(());
            }
            self.follow_rim([leaving.previous, segment], bend)?;
        }
        if leaving.terminal != bend.opposite() {
            self.set_location(vertex, self.nesting.beside(leaving.curve, bend.opposite()));
        }
        Some(())
    }

    /// Flips spokes out of the wedge counterclockwise from `from` to `to` until its rim is the
    /// shortest way past the vertices in it, and leaves the first spoke of each face in `route`.
    /// Returns a segment that is in the way, if there is one.
    #[inline]
    fn clear_wedge(&mut self, from: HalfEdgeId, to: HalfEdgeId) -> SegmentId {
        self.route.clear();
        let mut spoke = from;
        loop {
            self.route.push(spoke);
            spoke = self.mesh.turn(spoke);
            while let [.., before, middle] = self.route[..] {
                let [a, b, c] = [before, middle, spoke].map(|edge| self.mesh.target(edge));
                if !self.mesh.turns_left(a, b, c) {
                    break;
                }
                self.flip(middle);
                self.route.pop();
            }
            if spoke == to {
                return SegmentId::NONE;
            }
            if self.mesh.has_segments(spoke) {
                return self.mesh.outer_segment(spoke);
            }
        }
    }

    #[inline]
    fn follow_rim(&mut self, visit: [SegmentId; 2], bend: Side) -> Option<SegmentId> {
        let mut route = std::mem::take(&mut self.route);
        for edge in &mut route {
            *edge = self.mesh.next(*edge).twin_if(bend == Side::Left);
        }
        if bend == Side::Left {
            route.reverse();
        }
        let done = self.reroute(visit, &route, bend);
        self.route = route;
        done
    }

    /// Lets the curves pass freely over a vertex, from the next tightening on.
    pub(crate) fn loosen(&mut self, vertex: VertexId) {
        let mut doubtful = std::mem::take(&mut self.doubtful);
        for spoke in self.mesh.spokes(vertex) {
            doubtful.extend(self.bundle(spoke).filter(|&segment| self[segment].edge == spoke));
        }
        self.doubtful = doubtful;
        self.mesh[vertex].loose = true;
        self.work += 2;
    }
}
