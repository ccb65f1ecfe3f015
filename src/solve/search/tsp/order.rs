//! A tour as an array, changed by reversals that can be undone.

pub(super) struct Order {
    pub cities: Vec<u32>,
    places: Vec<u32>,
    /// The first place and the length of each reversal since the last commit.
    journal: Vec<(usize, usize)>,
    /// A count of elementary steps.
    pub work: u64,
}

pub(super) fn places_of(tour: &[u32]) -> Vec<u32> {
    let mut places = vec![0; tour.len()];
    (0..).zip(tour).for_each(|(place, &city)| places[city as usize] = place);
    places
}

impl Order {
    pub(super) fn new(cities: Vec<u32>) -> Self {
        Self { places: places_of(&cities), cities, journal: Vec::new(), work: 0 }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.cities.len()
    }

    /// The city so many places, less than a full round, after or before this one.
    #[inline]
    pub(super) fn step(&self, city: u32, steps: usize, forwards: bool) -> u32 {
        let place =
            self.places[city as usize] as usize + if forwards { steps } else { self.len() - steps };
        self.cities[if place >= self.len() { place - self.len() } else { place }]
    }

    /// The inverse of `step`.
    #[inline]
    pub(super) fn steps_between(&self, from: u32, to: u32, forwards: bool) -> usize {
        let (from, to) = (self.places[from as usize] as usize, self.places[to as usize] as usize);
        let (from, to) = if forwards { (from, to) } else { (to, from) };
        if to >= from { to - from } else { to + self.len() - from }
    }

    /// Reverses the stretch from `first` to `last`, where `last` is next to `beyond`.
    pub(super) fn reverse(&mut self, first: u32, last: u32, beyond: u32) {
        let forwards = self.step(last, 1, true) == beyond;
        let count = self.steps_between(first, last, forwards) + 1;
        let start = self.places[if forwards { first } else { last } as usize] as usize;
        // Reversing the rest instead gives the same cycle.
        let rest = ((start + count) % self.len(), self.len() - count);
        let stretch = if rest.1 < count { rest } else { (start, count) };
        self.journal.push(stretch);
        self.reverse_places(stretch);
    }

    fn reverse_places(&mut self, (start, count): (usize, usize)) {
        let len = self.len();
        let (mut low, mut high) = (start, (start + count + len - 1) % len);
        for _ in 0..count / 2 {
            self.cities.swap(low, high);
            self.places[self.cities[low] as usize] = low as u32;
            self.places[self.cities[high] as usize] = high as u32;
            low = if low + 1 == len { 0 } else { low + 1 };
            high = if high == 0 { len - 1 } else { high - 1 };
        }
        self.work += 1 + count as u64 / 16;
    }

    pub(super) fn commit(&mut self) {
        self.journal.clear();
    }

    pub(super) fn roll_back(&mut self) {
        while let Some(stretch) = self.journal.pop() {
            self.reverse_places(stretch);
        }
    }
}
