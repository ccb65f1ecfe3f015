//! The columns of a Parquet file, and their types.

use super::thrift::Struct;
use crate::Result;
use crate::io::container::cursor::ensure;
use crate::io::container::damaged;

const MAX_DEPTH: usize = 64;
const MAX_NAME_BYTES: usize = 1 << 26;

/// How a value is stored, with its width in bytes.
#[derive(Clone, Copy)]
pub(super) enum Physical {
    Boolean,
    Integer(usize),
    Float(usize),
    Bytes(Option<usize>),
}

impl Physical {
    pub(super) fn width(self) -> Option<usize> {
        match self {
            Self::Boolean => None,
            Self::Integer(width) | Self::Float(width) => Some(width),
            Self::Bytes(width) => width,
        }
    }
}

/// What it means.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Logical {
    Plain,
    Text,
    Unsigned,
    /// With this many places.
    Decimal(u8),
    Date,
    /// In ticks, of which a second has this many.
    Timestamp(i64),
    Time,
    HalfFloat,
    Geometry,
}

/// A leaf of the schema.
pub(super) struct Column {
    /// With those of the structs that it lies in, as in `bbox.xmin`.
    pub name: String,
    pub physical: Physical,
    pub logical: Logical,
    /// The definition level of a value that is not null.
    pub level: u32,
    /// The name of the list or the map that it lies in, if any.
    pub list: Option<String>,
    /// Where the type is Parquet's own for geometries.
    pub crs: Option<String>,
}

/// The schema is a tree, listed with each group before its members.
pub(super) fn columns(footer: &Struct) -> Result<Vec<Column>> {
    struct Group {
        prefix: String,
        members: usize,
        level: u32,
        list: Option<String>,
    }
    let mut elements = footer.children(2);
    let members = elements.next().ok_or_else(damaged)??.size(5)?;
    let mut groups = vec![Group { prefix: String::new(), members, level: 0, list: None }];
    let (mut columns, mut name_bytes) = (Vec::new(), 0);
    for element in elements {
        let element = element?;
        while groups.pop_if(|group| group.members == 0).is_some() {}
        let group = groups.last_mut().ok_or_else(damaged)?;
        group.members -= 1;
        let name = format!("{}{}", group.prefix, element.text(4).ok_or_else(damaged)?);
        let repetition = element.size(3)?;
        let level = group.level + u32::from(repetition != 0);
        let outermost = || group.prefix.strip_suffix('.').unwrap_or(&name).to_owned();
        let list = group.list.clone().or_else(|| (repetition == 2).then(outermost));
        name_bytes += name.len() + size_of::<Column>();
        ensure(groups.len() < MAX_DEPTH && name_bytes < MAX_NAME_BYTES)?;
        if let members @ 1.. = element.size(5).unwrap_or(0) {
            groups.push(Group { prefix: name + ".", members, level, list });
        } else {
            let (physical, logical) = (physical(&element)?, logical(&element)?);
            let crs = element.variant(10).filter(|_| logical == Logical::Geometry);
            let crs = crs.map(|(_, it)| it.text(1).unwrap_or(super::geo::DEFAULT_CRS).to_owned());
            columns.push(Column { name, physical, logical, level, list, crs });
        }
    }
    Ok(columns)
}

fn physical(element: &Struct) -> Result<Physical> {
    Ok(match element.size(1)? {
        0 => Physical::Boolean,
        code @ 1..=3 => Physical::Integer(4 * code),
        4 => Physical::Float(4),
        5 => Physical::Float(8),
        6 => Physical::Bytes(None),
        7 => Physical::Bytes(Some(element.size(2)?)),
        _ => return Err(damaged()),
    })
}

/// By the logical type, or else by the older converted type.
fn logical(element: &Struct) -> Result<Logical> {
    let decimal = |scale: Option<i64>| {
        scale.unwrap_or(0).try_into().map(Logical::Decimal).map_err(|_| damaged())
    };
    let (kind, details) = element.variant(10).unwrap_or_default();
    Ok(match (kind, element.integer(6)) {
        (1 | 4 | 12, _) | (0, Some(0 | 4 | 19)) => Logical::Text,
        (5, _) => decimal(details.integer(1))?,
        (0, Some(5)) => decimal(element.integer(7))?,
        (6, _) | (0, Some(6)) => Logical::Date,
        (7, _) | (0, Some(7 | 8)) => Logical::Time,
        (8, _) => match details.variant(2) {
            Some((unit @ 1..=3, _)) => Logical::Timestamp(1000_i64.pow(unit as u32)),
            _ => return Err(damaged()),
        },
        (0, Some(9)) => Logical::Timestamp(1000),
        (0, Some(10)) => Logical::Timestamp(1_000_000),
        (10, _) if details.integer(2) == Some(0) => Logical::Unsigned,
        (0, Some(11..=14)) => Logical::Unsigned,
        (15, _) => Logical::HalfFloat,
        (17 | 18, _) => Logical::Geometry,
        _ => Logical::Plain,
    })
}
