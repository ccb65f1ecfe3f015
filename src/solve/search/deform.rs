//! The three edits of curves: slide a lane over a face, cut two lanes, and pull a visit taut.
//!
//! Each returns `None`, leaving the board to be rolled back, if it would change the curves at a
//! locked vertex or shrink a curve to a point.

use super::board::Board;
use super::lane::Side;
use super::mesh::NONE;

impl Board<'_> {
    /// Replaces the lanes from `first` to `last` by lanes along `route`, which lies on the given
    /// side of them. The terminals on the way stay on that side. Returns the last new lane.
    #[inline]
    fn reroute(&mut self, first: u32, last: u32, route: &[u32], side: Side) -> Option<u32> {
        let (old, after) = (*self.lane(first), self.lane(last).next);
        if self.mesh.vertex(self.mesh.origin(old.edge)).locked {
            return None;
        }
        let (mut lane, mut terminal) = (old.previous, old.terminal);
        self.remove(first);
        if last != first {
            self.remove(last);
        }
        for &edge in route {
            if self.mesh.vertex(self.mesh.target(edge)).locked {
                return None;
            }
            let new = self.lay(edge, edge ^ u32::from(side == Side::Left), old.curve, terminal);
            self.link(lane, new);
            (lane, terminal) = (new, side);
        }
        self.link(lane, after);
        Some(lane)
    }

    /// Moves the lane next to the face of `edge` on to the face's other two sides. Returns the
    /// lane that leaves the apex.
    #[inline]
    pub(super) fn slide(&mut self, edge: u32) -> Option<u32> {
        let lane = self.mesh.outer_lane(edge);
        let [second, third] = self.mesh.other_sides(edge);
        let side = self.lane(lane).side_of(edge);
        let route = if side == Side::Left { [third ^ 1, second ^ 1] } else { [second, third] };
        self.reroute(lane, lane, &route, side)
    }

    /// Slides all lanes of `edge` over its face.
    pub(super) fn slide_all(&mut self, edge: u32) -> Option<()> {
        while self.mesh.outer_lane(edge) != NONE {
            self.slide(edge)?;
        }
        Some(())
    }

    /// Removes two neighbouring, opposite lanes of a curve, and joins the loose ends in pairs.
    /// Each lane has the other on its side `between`.
    pub(super) fn cut(&mut self, one: u32, other: u32, between: Side) -> Option<()> {
        for (leaving, arriving) in [(one, other), (other, one)] {
            if self.mesh.vertex(self.start(leaving)).locked {
                return None;
            }
            let (leaves, after) = (*self.lane(leaving), self.lane(arriving).next);
            if after == leaving {
                continue;
            }
            self.edit(after).terminal = match (leaves.terminal, self.lane(after).terminal) {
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
    pub(super) fn tighten(&mut self) -> Option<()> {
        while let Some(lane) = self.doubtful.pop() {
            let visit = self.lane(lane);
            if visit.edge == NONE {
                continue;
            }
            let loose = self.mesh.vertex(self.mesh.origin(visit.edge)).loose;
            if loose || visit.terminal != Side::On {
                let bend = self.bend(lane);
                if loose || visit.terminal != bend {
                    self.straighten(lane, bend)?;
                }
                self.work += 1;
            }
        }
        Some(())
    }

    /// The side on which the angle of a visit is less than a half turn.
    #[inline]
    fn bend(&self, lane: u32) -> Side {
        let leaving = self.lane(lane);
        let (edge, arriving) = (leaving.edge, self.lane(leaving.previous).edge);
        Side::left_if(if arriving == edge ^ 1 {
            self.bundle(edge).find(|&l| l == lane || l == leaving.previous) != Some(lane)
        } else {
            let mesh = &self.mesh;
            mesh.turns_left(mesh.origin(arriving), mesh.origin(edge), mesh.target(edge))
        })
    }

    /// Shortens a slack visit, or queues it again behind a visit that lies inside its bend.
    fn straighten(&mut self, lane: u32, bend: Side) -> Option<()> {
        let leaving = *self.lane(lane);
        let (vertex, arriving) = (self.start(lane), *self.lane(leaving.previous));
        let is_u_turn = arriving.edge == leaving.edge ^ 1;
        let mut inside = leaving.towards(leaving.half(bend));
        if is_u_turn && inside == leaving.previous {
            if leaving.next == leaving.previous {
                return None;
            }
            self.cut(leaving.previous, lane, bend)?;
        } else {
            if inside == NONE {
                inside = arriving.towards(arriving.half(bend));
            }
            if inside == NONE {
                let (out, back) = (leaving.edge, arriving.edge ^ 1);
                let (from, to) = if bend == Side::Left { (out, back) } else { (back, out) };
                inside = self.clear_wedge(from, to);
            }
            if inside != NONE {
                let inner =
                    if self.start(inside) == vertex { inside } else { self.lane(inside).next };
                self.doubtful.extend([lane, inner]);
                return Some(());
            }
            self.follow_rim(leaving.previous, lane, bend)?;
        }
        if leaving.terminal != bend.opposite() {
            self.set_level(vertex, bend.opposite().level(leaving.curve));
        }
        Some(())
    }

    /// Flips spokes out of the wedge counterclockwise from `from` to `to` until its rim is the
    /// shortest way past the vertices in it, and leaves the first spoke of each face in `route`.
    /// Returns a lane that is in the way, if there is one.
    #[inline]
    fn clear_wedge(&mut self, from: u32, to: u32) -> u32 {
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
                return NONE;
            }
            if self.mesh.outer_lane(spoke) != NONE {
                return self.mesh.outer_lane(spoke);
            }
        }
    }

    #[inline]
    fn follow_rim(&mut self, arriving: u32, leaving: u32, bend: Side) -> Option<u32> {
        let mut route = std::mem::take(&mut self.route);
        for edge in &mut route {
            *edge = self.mesh.next(*edge) ^ u32::from(bend == Side::Left);
        }
        if bend == Side::Left {
            route.reverse();
        }
        let done = self.reroute(arriving, leaving, &route, bend);
        self.route = route;
        done
    }

    /// Lets the curves pass freely over a vertex, from the next tightening on.
    pub(super) fn loosen(&mut self, vertex: u32) {
        let mut doubtful = std::mem::take(&mut self.doubtful);
        for spoke in self.mesh.spokes(vertex) {
            doubtful.extend(self.bundle(spoke).filter(|&lane| self.lane(lane).edge == spoke));
        }
        self.doubtful = doubtful;
        self.mesh.vertex_mut(vertex).loose = true;
        self.work += 2;
    }
}
