//! Cluster and pipe expansion: shortens U-turns, and parts strands that go different ways.
//!
//! A *pipe* is an edge with its strands, and has the ends `2p` and `2p + 1`. A *cluster* is a vertex
//! with the visits to it. A pipe is the *base* of a cluster if every visit there uses it. A pipe that
//! is the base at both its ends can shrink to a point, with no change to whether an order exists.

use super::{NONE, Strands};
use crate::model::graph::End;
use std::cmp::Reverse;

/// Two ends of the walks' own strands, in one edge or at one vertex.
pub(super) type Conflict = [usize; 2];

#[derive(Default)]
pub(super) struct Pipe {
    /// This may still list strands that have been taken out.
    strands: Vec<usize>,
    pub weight: usize,
    /// For each end at which it is the base, the rest of the cluster.
    pub fans: [Option<Fan>; 2],
}

#[derive(Default)]
pub(super) struct Fan {
    /// The other ends of pipes, counterclockwise from the base.
    pub branches: Vec<usize>,
    /// An end of each strand of the base that stops here, and of each pair that turns back.
    turns: Vec<usize>,
}

/// What it takes to undo the expansion of a pipe.
pub(super) struct Expansion {
    pub pipe: usize,
    /// The branches at its tail and at its head.
    pub branches: [Vec<usize>; 2],
    /// The ends at which the strands that were taken out led into a branch.
    pub ports: Vec<usize>,
    /// The first end of each walk that lay in the pipe alone.
    pub islands: Vec<usize>,
    /// The strands that it got in place of zigzags between the heaviest branches.
    pub shortcuts: Vec<usize>,
}

/// A piece of a walk within a disc, by the ends at which it leaves; the second may be `NONE`.
struct Link {
    ends: [usize; 2],
    origin: usize,
}

/// A pipe across a disc, between two places on its rim.
#[derive(Clone, Copy)]
struct Chord {
    places: [usize; 2],
    pipe: usize,
}

pub(super) struct Pipes {
    pub pipes: Vec<Pipe>,
    /// For each strand; `NONE` while it is taken out.
    pub pipe_of: Vec<usize>,
    pub mates: Vec<usize>,
    /// For each strand, an end of the strand of a walk that it stands for.
    pub origins: Vec<usize>,
    /// For each end of a pipe, its place on the rim of the disc at hand.
    pub places: Vec<usize>,
    pub log: Vec<Expansion>,
    /// Pipes that may have become ready.
    pending: Vec<usize>,
}

impl Pipes {
    pub(super) fn new(edges: usize, strands: &Strands) -> Self {
        let mut pipes: Vec<Pipe> = (0..edges).map(|_| Pipe::default()).collect();
        let pipe_of: Vec<usize> = strands.darts.iter().map(|dart| dart.edge()).collect();
        for (strand, &pipe) in pipe_of.iter().enumerate() {
            pipes[pipe].strands.push(strand);
            pipes[pipe].weight += 1;
        }
        let (mates, origins) = (strands.mates.clone(), (0..pipe_of.len()).map(|s| 2 * s).collect());
        let (places, log, pending) = (vec![0; 2 * edges], Vec::new(), Vec::new());
        Self { pipes, pipe_of, mates, origins, places, log, pending }
    }

    /// The end of a pipe at which an end of a strand lies.
    pub(super) fn pipe_end(&self, end: usize) -> usize {
        2 * self.pipe_of[end / 2] + end % 2
    }

    /// The ends of strands at an end of a pipe.
    pub(super) fn ends_at(&mut self, pipe_end: usize) -> Vec<usize> {
        let strands = &mut self.pipes[pipe_end / 2].strands;
        strands.retain(|&strand| self.pipe_of[strand] != NONE);
        strands.iter().map(|strand| 2 * strand + pipe_end % 2).collect()
    }

    /// Gives each pipe at a vertex of the graph a cluster of its own, of which it is the base.
    pub(super) fn expand_cluster(&mut self, rotation: &[End]) -> Result<(), Conflict> {
        let rim: Vec<usize> = rotation.iter().map(|end| end.0).collect();
        let ends: Vec<usize> = rim.iter().flat_map(|&end| self.ends_at(end)).collect();
        let links = ends.into_iter().map(|end| Link { ends: [end, self.mates[end]], origin: end });
        let links = links.filter(|link| link.ends[0] < link.ends[1]).collect();
        self.fill_disc(&rim, links, None)
    }

    /// Goes on until each cluster only joins two pipes, which then form rings.
    pub(super) fn expand_pipes(&mut self) -> Result<(), Conflict> {
        let is_plain = |fan: &Fan| fan.branches.len() == 1 && fan.turns.is_empty();
        while let Some(pipe) = self.pending.pop() {
            match std::mem::take(&mut self.pipes[pipe].fans) {
                [Some(tail), Some(head)] if !(is_plain(&tail) && is_plain(&head)) => {
                    self.expand_pipe(pipe, [tail, head])?;
                }
                fans => self.pipes[pipe].fans = fans,
            }
        }
        Ok(())
    }

    /// The strands from the heaviest branch at one end to the heaviest at the other stay where they
    /// are. Any other vanishes, or moves to a pipe of at most half the weight.
    fn expand_pipe(&mut self, pipe: usize, fans: [Fan; 2]) -> Result<(), Conflict> {
        let heaviest = fans.each_ref().map(|Fan { branches, .. }| {
            (0..branches.len()).max_by_key(|&at| self.pipes[branches[at] / 2].weight).unwrap_or(0)
        });
        let mut seeds = Vec::new();
        for (fan, heaviest) in fans.iter().zip(heaviest) {
            seeds.extend(&fan.turns);
            for (_, &branch) in fan.branches.iter().enumerate().filter(|(at, _)| *at != heaviest) {
                seeds.extend(self.ends_at(branch).into_iter().map(|end| self.mates[end]));
            }
        }
        let (mut links, mut ports, mut islands) = (Vec::new(), Vec::new(), Vec::new());
        for seed in seeds {
            if self.pipe_of[seed / 2] != pipe {
                continue;
            }
            self.take_out(seed / 2);
            let tips = [seed, seed ^ 1].map(|end| self.take_out_to_tip(end, pipe));
            let is_outside = |&end: &usize| end != NONE && self.pipe_of[end / 2] != NONE;
            let exits = tips.map(|tip| Some(self.mates[tip]).filter(is_outside).unwrap_or(NONE));
            ports.extend((0..2).filter(|&at| exits[at] != NONE).map(|at| tips[at]));
            let ends = [exits[0].min(exits[1]), exits[0].max(exits[1])];
            if ends[0] == NONE {
                islands.push(tips[0]);
            } else {
                links.push(Link { ends, origin: self.origins[seed / 2] });
            }
        }
        let branches = fans.map(|fan| fan.branches);
        let places = [heaviest[0], branches[0].len() + heaviest[1]];
        let kept = (self.pipes[pipe].weight > 0).then_some(Chord { places, pipe });
        let listed = self.pipes[pipe].strands.len();
        self.fill_disc(&branches.concat(), links, kept)?;
        let shortcuts = self.pipes[pipe].strands[listed..].to_vec();
        self.log.push(Expansion { pipe, branches, ports, islands, shortcuts });
        Ok(())
    }

    fn take_out(&mut self, strand: usize) {
        let pipe = std::mem::replace(&mut self.pipe_of[strand], NONE);
        self.pipes[pipe].weight -= 1;
    }

    /// Follows a walk through its U-turns in a pipe, to the last end that it has there.
    fn take_out_to_tip(&mut self, mut end: usize, pipe: usize) -> usize {
        while self.pipe_of.get(self.mates[end] / 2) == Some(&pipe) {
            end = self.mates[end] ^ 1;
            self.take_out(end / 2);
        }
        end
    }

    /// Puts a cluster at each end of a pipe on the rim of a disc, and a pipe between any two that
    /// links join.
    fn fill_disc(
        &mut self,
        rim: &[usize],
        links: Vec<Link>,
        kept: Option<Chord>,
    ) -> Result<(), Conflict> {
        rim.iter().enumerate().for_each(|(place, &end)| self.places[end] = place);
        let mut fans: Vec<Fan> = rim.iter().map(|_| Fan::default()).collect();
        let mut across = Vec::new();
        for Link { ends: [a, b], origin } in links {
            let place = |end| self.places[self.pipe_end(end)];
            let (from, to) = (place(a), place(if b == NONE { a } else { b }));
            if from == to {
                fans[from].turns.push(a);
                self.join(a, b);
            } else {
                let (places, ends) =
                    if from < to { ([from, to], [a, b]) } else { ([to, from], [b, a]) };
                across.push((places, Link { ends, origin }));
            }
        }
        across.sort_by_key(|(places, _)| *places);
        let mut chords = Vec::from_iter(kept);
        for bundle in across.chunk_by(|a, b| a.0 == b.0) {
            let places = bundle[0].0;
            let chord = kept.filter(|kept| kept.places == places).unwrap_or_else(|| {
                chords.push(Chord { places, pipe: self.add_pipe() });
                chords[chords.len() - 1]
            });
            bundle.iter().for_each(|(_, link)| self.add_strand(chord.pipe, link));
        }
        chords.sort_by_key(|chord| (chord.places[0], Reverse(chord.places[1])));
        self.demand_nested(&chords)?;
        // Counterclockwise from its base, a cluster has first the chords to later places.
        chords.iter().rev().for_each(|it| fans[it.places[0]].branches.push(2 * it.pipe));
        chords.iter().for_each(|it| fans[it.places[1]].branches.push(2 * it.pipe + 1));
        rim.iter().zip(fans).for_each(|(&base, fan)| self.set_cluster(base, fan));
        Ok(())
    }

    fn join(&mut self, end: usize, other: usize) {
        self.mates[end] = other;
        if other != NONE {
            self.mates[other] = end;
        }
    }

    fn add_pipe(&mut self) -> usize {
        self.pipes.push(Pipe::default());
        self.places.extend([0; 2]);
        self.pipes.len() - 1
    }

    fn add_strand(&mut self, pipe: usize, link: &Link) {
        self.pipes[pipe].strands.push(self.pipe_of.len());
        self.pipes[pipe].weight += 1;
        self.pipe_of.push(pipe);
        self.origins.push(link.origin);
        for end in link.ends {
            self.mates[end] = self.mates.len();
            self.mates.push(end);
        }
    }

    fn demand_nested(&mut self, sorted: &[Chord]) -> Result<(), Conflict> {
        let mut around: Vec<&Chord> = Vec::new();
        for chord in sorted {
            while around.pop_if(|outer| outer.places[1] <= chord.places[0]).is_some() {}
            if let Some(outer) = around.last().filter(|outer| outer.places[1] < chord.places[1]) {
                let ends = [outer.pipe, chord.pipe].map(|pipe| self.ends_at(2 * pipe)[0]);
                return Err(ends.map(|end| self.origins[end / 2]));
            }
            around.push(chord);
        }
        Ok(())
    }

    fn set_cluster(&mut self, base: usize, fan: Fan) {
        // Where all strands go on together, both pipes are bases.
        if let (&[other], []) = (&fan.branches[..], &fan.turns[..]) {
            self.set_fan(other, Fan { branches: vec![base], turns: Vec::new() });
        }
        self.set_fan(base, fan);
    }

    fn set_fan(&mut self, base: usize, fan: Fan) {
        self.pipes[base / 2].fans[base % 2] = Some(fan);
        self.pending.push(base / 2);
    }
}
