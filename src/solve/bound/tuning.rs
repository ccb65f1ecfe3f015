pub(crate) fn p(name: &str, default: f64) -> f64 {
    std::env::var(format!("B_{name}")).map_or(default, |v| v.parse().unwrap())
}
