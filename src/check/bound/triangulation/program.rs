//! The columns and the equations of the triangulation program.

use super::order::{Order, Set};
use super::states::{Layers, State, states};
use crate::Error;
use crate::check::Checked;
use crate::check::bound::grid::{Spot, least_distance};
use crate::check::bound::setting::{Case, Region, Setting};
use std::ops::Range;

pub(crate) const MAX_CORE: usize = Set::CAPACITY - 1;
const MAX_COLUMNS: usize = 4_000_000;
/// The kind of a vertex is its colour, or this.
const INFINITY: usize = 3;

/// A vertex, a possible edge or a possible face. It has one column for each of its states.
pub(crate) struct Cell {
    corners: [usize; 3],
    size: usize,
    /// The kinds of its corners, as an index into the table of states.
    shape: usize,
    pub first_column: usize,
    /// The cost of each strand.
    pub length: i64,
}

impl Cell {
    /// In ascending order for an edge, anticlockwise for a face.
    pub(crate) fn corners(&self) -> &[usize] {
        &self.corners[..self.size]
    }

    /// Its sign in the Euler characteristic.
    pub(crate) fn sign(&self) -> i32 {
        if self.size == 2 { -1 } else { 1 }
    }
}

/// The directions from a vertex that a cell fills: anticlockwise from one vertex to another.
pub(crate) struct Sector {
    pub cell: usize,
    /// Which corner of the cell the vertex is.
    pub corner: usize,
    pub between: [usize; 2],
}

pub(crate) struct Program {
    pub case: Case,
    /// The colour and the place of each vertex but infinity.
    pub colors: Vec<Region>,
    pub spots: Vec<Spot>,
    pub order: Order,
    /// The vertices, then the edges, then the faces.
    pub cells: Vec<Cell>,
    pub columns: usize,
    /// For each vertex, the triangles at it and, on the hull, the edge to infinity.
    pub sectors: Vec<Vec<Sector>>,
    /// The right-hand side of each equation.
    pub equations: Vec<i32>,
    layers: Vec<Layers>,
    states: Vec<Vec<State>>,
    /// The first equation of each vertex, at `[v][v]`, and of the left side of each edge.
    first_equation: Vec<Vec<usize>>,
    /// For two kinds and a layer of each in one region, the place among the side's equations.
    places: [[[[usize; 4]; 4]; 4]; 4],
}

impl Program {
    pub(crate) fn new(setting: &Setting, case: Case, core: &[usize]) -> Checked<Self> {
        if core.len() > MAX_CORE {
            return Err(Error::limit(format!("a core has over {MAX_CORE} terminals")).into());
        }
        let core = setting.core(core)?;
        let points: Vec<_> = core.iter().map(|terminal| terminal.point).collect();
        let colors: Vec<_> = core.iter().map(|terminal| terminal.color).collect();
        let of_colors = (0..INFINITY).map(|color| Layers::of_terminal(case, color));
        let mut program = Self {
            case,
            colors,
            spots: core.iter().map(|terminal| terminal.spot).collect(),
            order: Order::new(&points)?,
            cells: Vec::new(),
            columns: 0,
            sectors: points.iter().map(|_| Vec::new()).collect(),
            equations: Vec::new(),
            layers: of_colors.chain([Layers::of_infinity(case)]).collect(),
            states: (0..128).map(|_| Vec::new()).collect(),
            first_equation: vec![vec![0; core.len() + 1]; core.len() + 1],
            places: Default::default(),
        };
        program.add_cells()?;
        program.number_equations();
        Ok(program)
    }

    /// The number of the vertex at infinity, and so the number of the others.
    pub(crate) fn infinity(&self) -> usize {
        self.colors.len()
    }

    fn kind(&self, vertex: usize) -> usize {
        self.colors.get(vertex).copied().unwrap_or(INFINITY)
    }

    pub(crate) fn layers(&self, vertex: usize) -> &Layers {
        &self.layers[self.kind(vertex)]
    }

    /// The columns of a cell, each with its state.
    pub(crate) fn states(&self, cell: &Cell) -> impl Iterator<Item = (usize, &State)> + use<'_> {
        (cell.first_column..).zip(&self.states[cell.shape])
    }

    pub(crate) fn columns_of(&self, cell: &Cell) -> Range<usize> {
        cell.first_column..cell.first_column + self.states[cell.shape].len()
    }

    /// The vertices, the edges and the faces, each with the number that a triangulation has.
    pub(crate) fn dimensions(&self) -> [(&[Cell], usize); 3] {
        let count = self.infinity();
        let (vertices, rest) = self.cells.split_at(count + 1);
        let (edges, faces) = rest.split_at(rest.partition_point(|cell| cell.size == 2));
        [(vertices, count + 1), (edges, 3 * count - 3), (faces, 2 * count - 2)]
    }

    fn add_cells(&mut self) -> Checked {
        let infinity = self.infinity();
        let on_hull = |vertex| Some([vertex, self.order.next_on_hull(vertex)?]);
        let hull: Vec<_> = (0..infinity).filter_map(on_hull).collect();
        let triangles: Vec<_> = self.order.empty_triangles().collect();
        for vertex in 0..=infinity {
            self.add_cell(&[vertex])?;
        }
        for low in 0..infinity {
            (low + 1..infinity).try_for_each(|high| self.add_cell(&[low, high]))?;
        }
        for &[vertex, next] in &hull {
            for &[previous, _] in hull.iter().filter(|side| side[1] == vertex) {
                let (cell, between) = (self.cells.len(), [previous, next]);
                self.sectors[vertex].push(Sector { cell, corner: 0, between });
            }
            self.add_cell(&[vertex, infinity])?;
        }
        for &[vertex, next] in &hull {
            self.add_cell(&[next, vertex, infinity])?;
        }
        for triangle in triangles {
            for (corner, &vertex) in triangle.iter().enumerate() {
                let between = [1, 2].map(|step| triangle[(corner + step) % 3]);
                self.sectors[vertex].push(Sector { cell: self.cells.len(), corner, between });
            }
            self.add_cell(&triangle)?;
        }
        Ok(())
    }

    fn add_cell(&mut self, corners: &[usize]) -> Checked {
        let shape = corners.iter().fold(1, |shape, &corner| 4 * shape + self.kind(corner));
        if self.states[shape].is_empty() {
            let own = |vertex: &usize| self.kind(*vertex) == self.kind(corners[0]);
            let pair = corners.iter().all(own) && (0..self.infinity()).filter(own).count() == 2;
            let layers: Vec<_> = corners.iter().map(|&corner| self.layers(corner)).collect();
            self.states[shape] = states(&layers, pair);
        }
        let length = match *corners {
            [a, b] if b < self.infinity() => least_distance(self.spots[a], self.spots[b]),
            _ => 0,
        };
        let (size, first_column) = (corners.len(), self.columns);
        let corners = std::array::from_fn(|corner| corners[corner % size]);
        self.cells.push(Cell { corners, size, shape, first_column, length });
        self.columns += self.states[shape].len();
        if self.columns > MAX_COLUMNS {
            return Err(Error::limit(format!("a core has over {MAX_COLUMNS} columns")).into());
        }
        Ok(())
    }

    fn number_equations(&mut self) {
        let mut counts = [[0; 4]; 4];
        for (tail, head) in (0..4).flat_map(|tail| (0..4).map(move |head| (tail, head))) {
            for (from, region) in self.layers[tail].regions.iter().enumerate() {
                for (to, other) in self.layers[head].regions.iter().enumerate() {
                    self.places[tail][head][from][to] = counts[tail][head];
                    counts[tail][head] += usize::from(region == other);
                }
            }
        }
        let mut sides: Vec<_> = self.case.discs().map(|_| 1).collect();
        for cell in &self.cells {
            if let [vertex] = *cell.corners() {
                self.first_equation[vertex][vertex] = sides.len();
                sides.push(1);
                sides.extend(self.layers(vertex).regions.iter().skip(1).map(|_| 0));
            } else if let [low, high] = *cell.corners() {
                sides.extend((high == self.infinity()).then_some(1));
                for (tail, head) in [(low, high), (high, low)] {
                    self.first_equation[tail][head] = sides.len();
                    sides.resize(sides.len() + counts[self.kind(tail)][self.kind(head)], 0);
                }
            }
        }
        self.equations = sides;
    }

    /// Visits the equations of a column with their coefficients, which add up where one repeats.
    pub(crate) fn entries(&self, cell: &Cell, state: &State, mut visit: impl FnMut(usize, i32)) {
        for (equation, disc) in self.case.discs().enumerate() {
            visit(equation, cell.sign() * state.pieces[disc]);
        }
        let (corners, walks) = (cell.corners, &state.walks);
        let of_layer = |vertex: usize, layer: usize| self.first_equation[vertex][vertex] + layer;
        let side = |from: usize, to: usize, piece: usize| {
            let (tail, head) = (corners[from], corners[to]);
            let places = &self.places[self.kind(tail)][self.kind(head)];
            self.first_equation[tail][head] + places[walks[from][piece]][walks[to][piece]]
        };
        match *cell.corners() {
            [vertex] => {
                for &layer in &walks[0] {
                    visit(of_layer(vertex, layer), if layer == 0 { 1 } else { -2 });
                }
            }
            [low, high] => {
                for (vertex, walk) in [low, high].into_iter().zip(walks) {
                    walk.windows(2)
                        .for_each(|step| visit(of_layer(vertex, step[0].max(step[1])), 1));
                }
                if high == self.infinity() {
                    visit(self.first_equation[low][high] - 1, 1);
                }
                visit(side(0, 1, 0), 1);
                visit(side(1, 0, state.strands()), 1);
            }
            _ => (0..3).for_each(|corner| visit(side(corner, (corner + 1) % 3, 0), -1)),
        }
    }
}
