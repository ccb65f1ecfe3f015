//! The values of a Parquet column, as the text of cells.

use super::schema::{Column, Logical, Physical};
use crate::Result;
use crate::io::container::cursor::Cursor;
use crate::io::container::records;
use crate::io::{DecimalMark, wkb};
use num_bigint::{BigInt, Sign};

const SECONDS_A_DAY: i64 = 86_400;

impl Column {
    /// Dates and times are written so that they cannot pass for numbers.
    pub(super) fn text(&self, bytes: &[u8], mark: Option<DecimalMark>) -> Result<String> {
        let mut value = Cursor(bytes);
        let integer = match (self.physical, self.logical) {
            (Physical::Boolean, _) => return Ok((value.byte()? != 0).to_string()),
            (Physical::Float(4), _) => {
                return Ok(records::decimal(f32::from_le_bytes(value.array()?), mark));
            }
            (Physical::Float(_), _) => return Ok(records::decimal(value.double()?, mark)),
            (Physical::Integer(4), _) => i32::from_le_bytes(value.array()?).into(),
            (Physical::Integer(_), _) => i64::from_le_bytes(value.array()?),
            (_, Logical::Text) => return Ok(String::from_utf8_lossy(bytes).into()),
            (_, Logical::Geometry) => return wkb::to_wkt(bytes),
            (_, Logical::HalfFloat) => return Ok(records::decimal(half(value.little(2)?), mark)),
            (_, Logical::Decimal(places)) if bytes.len() <= 64 => {
                return Ok(records::decimal(
                    scaled(BigInt::from_signed_bytes_be(bytes), places),
                    mark,
                ));
            }
            _ => return Ok(records::blob(bytes)),
        };
        Ok(match (self.physical, self.logical) {
            // Nanoseconds, and then the Julian day.
            (Physical::Integer(12), _) => {
                let day = i64::from(i32::from_le_bytes(value.array()?)) - 2_440_588;
                moment(day, integer, 1_000_000_000)
            }
            (Physical::Integer(4), Logical::Unsigned) => (integer as u32).to_string(),
            (_, Logical::Unsigned) => (integer as u64).to_string(),
            (_, Logical::Decimal(places)) => records::decimal(scaled(integer.into(), places), mark),
            (_, Logical::Date) => date((integer as i32).into()),
            (_, Logical::Timestamp(ticks)) => {
                let day = ticks * SECONDS_A_DAY;
                moment(integer.div_euclid(day), integer.rem_euclid(day), ticks)
            }
            (_, Logical::Time) => format!("time {integer}"),
            _ => integer.to_string(),
        })
    }
}

fn scaled(digits: BigInt, places: u8) -> String {
    let (sign, places) = (if digits.sign() == Sign::Minus { "-" } else { "" }, usize::from(places));
    let digits = format!("{:0>1$}", digits.magnitude().to_string(), places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{sign}{whole}.{}", fraction.trim_end_matches('0')).trim_end_matches('.').into()
}

/// The shortest decimal that rounds to a float of 16 bits.
fn half(bits: usize) -> f64 {
    let (exponent, fraction) = ((bits >> 10 & 31) as i32, (bits & 1023) as f64);
    let step = 2_f64.powi(exponent.max(1) - 25);
    let exact = match exponent {
        0 => fraction * step,
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1024.0 + fraction) * step,
    };
    // Below a power of two the floats lie twice as close.
    let reach = if fraction == 0.0 { step / 4.0 } else { step / 2.0 };
    let mut rounded = (0..5).filter_map(|places| format!("{exact:.places$e}").parse::<f64>().ok());
    let size = rounded.find(|it| (it - exact).abs() < reach).unwrap_or(exact);
    if bits >> 15 == 1 { -size } else { size }
}

/// The day that lies so many after 1970-01-01. Years are counted from March, to end on a leap day.
fn date(days: i64) -> String {
    let (cycle, day) = ((days + 719_468).div_euclid(146_097), (days + 719_468).rem_euclid(146_097));
    let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
    let day = day - (365 * year + year / 4 - year / 100);
    let month = (5 * day + 2) / 153;
    let (year, day) = (400 * cycle + year + month / 10, day - (153 * month + 2) / 5 + 1);
    format!("{year:04}-{:02}-{day:02}", (month + 2) % 12 + 1)
}

fn moment(day: i64, time: i64, ticks: i64) -> String {
    let (second, places) = (time / ticks, ticks.ilog10() as usize);
    let fraction = format!(".{:0places$}", time % ticks);
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    let [hour, minute, second] = [second / 3600, second / 60 % 60, second % 60];
    format!("{} {hour:02}:{minute:02}:{second:02}{fraction}", date(day))
}
