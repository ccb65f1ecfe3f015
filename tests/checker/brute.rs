//! A checker that tries every pair, on small integers. It shares no code or method with the real one.

pub type Point = [i64; 2];
type Segment = [Point; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Tours,
    Separation,
    Paths,
}

/// Group `i` of the terminals belongs to curve `i`, except in a separation.
#[derive(Clone, Debug)]
pub struct Case {
    pub kind: Kind,
    pub terminals: Vec<Vec<Point>>,
    pub curves: Vec<Vec<Point>>,
}

fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

fn cross(a: Point, b: Point) -> i64 {
    a[0] * b[1] - a[1] * b[0]
}

fn dot(a: Point, b: Point) -> i64 {
    a[0] * b[0] + a[1] * b[1]
}

fn holds([a, b]: Segment, point: Point) -> bool {
    let (to_a, to_b) = (minus(a, point), minus(b, point));
    cross(to_a, to_b) == 0 && dot(to_a, to_b) <= 0
}

/// Solves `a + s(b - a) = c + t(d - c)` by Cramer's rule.
fn meet([a, b]: Segment, [c, d]: Segment) -> bool {
    let (u, v, w) = (minus(b, a), minus(d, c), minus(c, a));
    match cross(u, v) {
        0 => holds([a, b], c) || holds([a, b], d) || holds([c, d], a),
        scale => {
            [cross(w, v), cross(w, u)].iter().all(|t| (0..=scale * scale).contains(&(t * scale)))
        }
    }
}

impl Case {
    pub fn segments(&self, curve: usize) -> Vec<Segment> {
        let points = &self.curves[curve];
        let count = points.len() - usize::from(self.kind == Kind::Paths);
        (0..count).map(|at| [points[at], points[(at + 1) % points.len()]]).collect()
    }

    pub fn is_on(&self, curve: usize, point: Point) -> bool {
        self.segments(curve).into_iter().any(|segment| holds(segment, point))
    }

    /// The curves that go round a point, found with a ray that is too steep to hit a grid point.
    pub fn around(&self, point: Point) -> Vec<usize> {
        let ray = [point, [point[0] + 1, point[1] + 1000]];
        let hits = |curve| self.segments(curve).into_iter().filter(|&s| meet(s, ray)).count();
        (0..self.curves.len()).filter(|&curve| hits(curve) % 2 == 1).collect()
    }

    fn is_simple(&self, curve: usize) -> bool {
        let segments = self.segments(curve);
        let follows = |i: usize, j: usize| {
            j == i + 1 || (self.kind != Kind::Paths && j == 0 && i + 1 == segments.len())
        };
        let mut pairs = (0..segments.len()).flat_map(|i| (0..segments.len()).map(move |j| (i, j)));
        pairs.all(|(i, j)| match (segments[i], segments[j]) {
            ([a, b], _) if i == j => a != b,
            ([a, b], [_, c]) if follows(i, j) => !holds([a, b], c) && !holds([b, c], a),
            (first, second) => follows(j, i) || !meet(first, second),
        })
    }

    pub fn is_disjoint(&self) -> bool {
        let apart = |i, j| {
            let others = self.segments(j);
            self.segments(i).into_iter().all(|s| others.iter().all(|&t| !meet(s, t)))
        };
        (0..self.curves.len()).all(|i| self.is_simple(i) && (0..i).all(|j| apart(i, j)))
    }

    fn each_terminal(&self) -> impl Iterator<Item = (usize, Point)> {
        let groups = self.terminals.iter().enumerate();
        groups.flat_map(|(color, points)| points.iter().map(move |&point| (color, point)))
    }

    fn is_separated(&self) -> bool {
        let on_fence = |point| (0..self.curves.len()).any(|curve| self.is_on(curve, point));
        let regions: Vec<_> = self.each_terminal().map(|(c, p)| (c, self.around(p))).collect();
        self.terminals.len() == self.curves.len() + 1
            && !self.each_terminal().any(|(_, point)| on_fence(point))
            && regions.iter().all(|a| regions.iter().all(|b| (a.0 == b.0) == (a.1 == b.1)))
    }

    /// The code of the violation, or `valid`.
    pub fn verdict(&self) -> &'static str {
        let is_end = |curve: &[Point], point| curve[0] == point || curve[curve.len() - 1] == point;
        match self.kind {
            _ if !self.is_disjoint() => "intersection",
            Kind::Tours if self.each_terminal().any(|(c, p)| !self.is_on(c, p)) => "uncovered",
            Kind::Paths if self.each_terminal().any(|(c, p)| !is_end(&self.curves[c], p)) => {
                "uncovered"
            }
            Kind::Separation if !self.is_separated() => "not-separated",
            _ => "valid",
        }
    }

    pub fn length(&self) -> f64 {
        let segments = (0..self.curves.len()).flat_map(|curve| self.segments(curve));
        segments.map(|[a, b]| (dot(minus(a, b), minus(a, b)) as f64).sqrt()).sum()
    }
}
