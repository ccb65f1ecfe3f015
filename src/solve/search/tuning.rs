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
    slack 1.0, blink 0.1, rays 0.2, faces 3.0, exchange_heat 0.5, hot 2.0, cold 0.07, passes 3.0, layout -1.0,
    work 0.0, entry 30000.0, race 0.05, qualify 2000.0, level 0.0, verbose 0.0, halvings -1.0, a 0.0, b 0.0, c 0.0, d 0.0);
