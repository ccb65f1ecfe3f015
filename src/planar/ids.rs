//! Typed indices. Each has a `NONE`, which keeps the records of the hot loops small.

macro_rules! index {
    ($(#[$doc:meta])* $name:ident($raw:ty)) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name($raw);

        #[allow(dead_code, reason = "not every index is ever tested for none")]
        impl $name {
            pub(crate) const NONE: Self = Self(<$raw>::MAX);

            #[inline]
            pub(crate) const fn new(index: usize) -> Self {
                Self(index as $raw)
            }

            #[inline]
            pub(crate) const fn index(self) -> usize {
                self.0 as usize
            }

            #[inline]
            pub(crate) fn is_none(self) -> bool {
                self == Self::NONE
            }

            #[inline]
            pub(crate) fn get(self) -> Option<Self> {
                (!self.is_none()).then_some(self)
            }
        }

        impl From<usize> for $name {
            #[inline]
            fn from(index: usize) -> Self {
                Self::new(index)
            }
        }

        impl From<$name> for usize {
            #[inline]
            fn from(id: $name) -> Self {
                id.index()
            }
        }
    };
}

index! {
    /// A site, or a vertex of a triangulation. Except in a window, the two have the same number.
    VertexId(u32)
}

index! {
    /// One direction of an edge, with its face on its left. The two halves have adjacent numbers.
    HalfEdgeId(u32)
}

index! {
    /// The part of a curve along one edge.
    SegmentId(u32)
}

index! {
    /// A closed curve.
    CurveId(u16)
}

impl HalfEdgeId {
    /// The other direction of the edge.
    #[inline]
    pub(crate) fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }

    #[inline]
    pub(crate) fn twin_if(self, is_reversed: bool) -> Self {
        Self(self.0 ^ u32::from(is_reversed))
    }

    /// The number of its edge.
    #[inline]
    pub(super) fn edge(self) -> usize {
        self.index() / 2
    }

    /// Whether it is the second half of its edge.
    #[inline]
    pub(super) fn is_second(self) -> bool {
        self.0 & 1 == 1
    }
}
