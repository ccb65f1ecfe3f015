//! What the rest of the plane can see of the curves in a region: a noncrossing matching, as a word
//! of brackets.

/// A crossing of the rim, packed in a word: its place, its curve, and whether it is the first of
/// the two that a path joins. The paths do not cross, so these brackets give their matching.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Mark(pub(super) u32);

impl Mark {
    pub(crate) fn new(place: usize, curve: usize, opens: bool) -> Self {
        Self((place << 2 | curve << 1) as u32 | u32::from(opens))
    }

    pub(crate) fn place(self) -> usize {
        self.0 as usize >> 2
    }

    pub(crate) fn curve(self) -> usize {
        self.0 as usize >> 1 & 1
    }

    pub(crate) fn opens(self) -> bool {
        self.0 & 1 == 1
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct State {
    /// In order round the rim.
    pub marks: Vec<Mark>,
    /// For fences, a bit for each curve that encloses the lower left corner.
    pub label: u8,
    /// A bit for each curve that lies wholly inside.
    pub closed: u8,
}

impl State {
    /// The mark that each is joined to, if the brackets match within each curve.
    pub(crate) fn partners(&self) -> Option<Vec<usize>> {
        let mut partners = Vec::new();
        self.write_partners(&mut partners).then_some(partners)
    }

    /// [`Self::partners`] without an allocation. An open mark holds the one opened before it.
    pub(super) fn write_partners(&self, partners: &mut Vec<usize>) -> bool {
        partners.clear();
        let mut open = usize::MAX;
        for (index, mark) in self.marks.iter().enumerate() {
            partners.push(open);
            if mark.opens() {
                open = index;
            } else if self.marks.get(open).is_some_and(|first| first.curve() == mark.curve()) {
                open = std::mem::replace(&mut partners[open], index);
            } else {
                return false;
            }
        }
        open == usize::MAX
    }

    /// The label of each gap between marks, from the corner round to it again.
    pub(super) fn labels(&self) -> impl Iterator<Item = u8> {
        let cross = |label: &mut u8, mark: &Mark| {
            *label ^= 1 << mark.curve();
            Some(*label)
        };
        [self.label].into_iter().chain(self.marks.iter().scan(self.label, cross))
    }

    /// Writes the state of one curve, as if it were the only one.
    pub(super) fn project(&self, curve: usize, alone: &mut Self) {
        let own = self.marks.iter().filter(|mark| mark.curve() == curve);
        alone.marks.clear();
        alone.marks.extend(own.map(|mark| Mark::new(mark.place(), 0, mark.opens())));
        (alone.label, alone.closed) = (self.label >> curve & 1, self.closed >> curve & 1);
    }
}
