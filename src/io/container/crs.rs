//! Coordinate reference systems in WKT, and the EPSG codes that they stand for.

const DEGREE: f64 = std::f64::consts::PI / 180.0;
const WGS_84: [f64; 2] = [6378137.0, 298.257223563];
const GRS_80: [f64; 2] = [6378137.0, 298.257222101];
const BESSEL: [f64; 2] = [6377397.155, 299.1528128];
const AIRY: [f64; 2] = [6377563.396, 299.3249646];

/// Esri's name, the code, the ellipsoid, and the projection's parameters with its unit.
#[rustfmt::skip]
const COMMON: [(&str, u32, [f64; 2], &[f64]); 9] = [
    ("GCS_WGS_1984", 4326, WGS_84, &[]),
    ("GCS_ETRS_1989", 4258, GRS_80, &[]),
    ("GCS_North_American_1983", 4269, GRS_80, &[]),
    ("WGS_1984_Web_Mercator_Auxiliary_Sphere", 3857, WGS_84, &[0.0, 0.0, 0.0, 0.0, 0.0, 1.0]),
    ("ETRS_1989_LAEA", 3035, GRS_80, &[4321e3, 3210e3, 10.0, 52.0, 1.0]),
    ("British_National_Grid", 27700, AIRY, &[4e5, -1e5, -2.0, 0.9996012717, 49.0, 1.0]),
    ("RGF_1993_Lambert_93", 2154, GRS_80, &[7e5, 66e5, 3.0, 49.0, 44.0, 46.5, 1.0]),
    ("RD_New", 28992, BESSEL, &[155e3, 463e3, 5.38763888888889, 0.9999079, 52.1561605555556, 1.0]),
    ("CH1903+_LV95", 2056, BESSEL, &[26e5, 12e5, 1.0, 90.0, 7.43958333333333, 46.9524055555556, 1.0]),
];

/// `EPSG:2056` where the code is given or certain, and otherwise the WKT on one line.
pub(super) fn from_wkt(wkt: &str) -> Option<String> {
    let wkt: String = wkt.trim_matches(['\u{feff}', '\0']).lines().map(str::trim).collect();
    let code = stated_code(&wkt).or_else(|| esri_code(&wkt).map(|code| format!("EPSG:{code}")));
    code.or((!wkt.is_empty()).then_some(wkt))
}

/// The identifier that ends the whole definition; those further in belong to its parts.
fn stated_code(wkt: &str) -> Option<String> {
    let (before, identifier) = wkt.strip_suffix("]]")?.rsplit_once('[')?;
    let keyword = before.rsplit(',').next()?.trim();
    let fields = identifier.split(',').map(|field| field.trim().trim_matches('"'));
    match fields.collect::<Vec<_>>()[..] {
        [authority, code] if ["AUTHORITY", "ID"].contains(&keyword) && !code.contains(']') => {
            Some(format!("{}:{code}", authority.to_uppercase()))
        }
        _ => None,
    }
}

/// Esri's WKT has no codes. A name outlives an edit of the parameters, so they have to agree too.
fn esri_code(wkt: &str) -> Option<u32> {
    let name = wkt.split('"').nth(1)?;
    let common = COMMON.iter().find(|known| known.0 == name);
    let (code, ellipsoid, parameters) =
        common.map(|&(_, code, shape, numbers)| (code, shape, numbers.to_vec())).or(utm(name))?;
    let mut expected = [&ellipsoid[..], &[0.0, DEGREE], &parameters].concat();
    let fields = wkt.split([',', ']']);
    let mut given: Vec<f64> = fields.filter_map(|field| field.trim().parse().ok()).collect();
    expected.sort_by(f64::total_cmp);
    given.sort_by(f64::total_cmp);
    let agree = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-11 * a.abs();
    (expected.len() == given.len() && expected.iter().zip(&given).all(agree)).then_some(code)
}

fn utm(name: &str) -> Option<(u32, [f64; 2], Vec<f64>)> {
    let (datum, zone) = name.split_once("_UTM_Zone_")?;
    let (zone, side) = zone.split_at_checked(zone.len().checked_sub(1)?)?;
    let zone: u32 = zone.parse().ok()?;
    let (first_code, ellipsoid, false_northing) = match (datum, side, zone) {
        ("WGS_1984", "N", 1..=60) => (32600, WGS_84, 0.0),
        ("WGS_1984", "S", 1..=60) => (32700, WGS_84, 1e7),
        ("ETRS_1989", "N", 28..=37) => (25800, GRS_80, 0.0),
        ("NAD_1983", "N", 1..=23) => (26900, GRS_80, 0.0),
        _ => return None,
    };
    let meridian = f64::from(6 * zone) - 183.0;
    Some((first_code + zone, ellipsoid, vec![5e5, false_northing, meridian, 0.9996, 0.0, 1.0]))
}

#[cfg(test)]
mod tests {
    use super::from_wkt;

    const UTM: &str = r#"PROJCS["WGS_1984_UTM_Zone_33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",
        SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],
        UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
        PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],
        PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],
        PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]"#;

    #[test]
    fn a_code_is_given_only_where_it_is_certain() {
        assert_eq!(from_wkt(UTM).unwrap(), "EPSG:32633");
        let stated = UTM.replace("1.0]]", r#"1.0],AUTHORITY["EPSG","3045"]]"#);
        assert_eq!(from_wkt(&stated).unwrap(), "EPSG:3045");
        let in_feet = UTM.replace("1.0]]", r#"0.3048,AUTHORITY["EPSG","9002"]]]"#);
        for edited in [UTM.replace("15.0", "16.0"), in_feet] {
            assert!(from_wkt(&edited).unwrap().starts_with("PROJCS["));
        }
        assert_eq!(from_wkt(" \n"), None);
    }
}
