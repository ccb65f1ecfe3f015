//! The flag `--threads`.

use crate::{Error, Result, parallel};

#[derive(Clone, Copy, clap::Args)]
pub(super) struct ThreadFlags {
    /// The most threads to work on; the result is the same [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<usize>,
}

impl ThreadFlags {
    /// Does a command's whole job on that many threads, in the checker and in rayon's pool.
    pub(super) fn run<T: Send>(self, job: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        let Some(threads) = self.threads else { return job() };
        parallel::limited(self.threads, || {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
            let refused = |error| Error::limit(format!("{error}; ask for fewer --threads"));
            pool.build().map_err(refused)?.install(job)
        })
    }
}
