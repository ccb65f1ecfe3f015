//! Settings under measurement.
macro_rules! settings {
    ($($name:ident $value:expr),* $(,)?) => {
        pub(super) struct Settings { $(pub $name: f64),* }
        pub(super) static P: std::sync::LazyLock<Settings> = std::sync::LazyLock::new(|| Settings {
            $($name: std::env::var(concat!("T_", stringify!($name))).map_or($value, |v| v.parse().unwrap())),*
        });
    };
}
settings!(optimism 0.7, release 1.0, least_ruin 1.0, most_ruin 8.0, plateau -1.0, distortion 0.5, along 1.0,
    slack 1.0, blink 0.1, rays 1.0, faces 1.0, exchange_heat 0.5, hot 0.0, cold 0.09, passes 1.0, layout -1.0,
    work 0.0, reach 7.0, near 6.0, limit4 3.0, limit2 1.0, polish 8.0, polish_t 0.7, polish_p 0.5, span 0.0, entry 6000.0, race 22.0, qualify 600.0, melt 10000.0, far 0.1, level 0.0, verbose 0.0, halvings -1.0, a 0.0, b 0.0, c 0.5, d 0.0);
