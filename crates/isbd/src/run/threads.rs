//! How many threads a run may use.

use std::num::NonZeroUsize;

/// More threads than this only cost memory.
const MOST: usize = 256;

/// The GNU C library reserves up to 128 MiB of addresses for each thread that allocates. They cost no memory, but
/// they count against `ulimit -v`. As much again leaves room for the work.
const ADDRESSES_PER_THREAD: u64 = 256 << 20;

/// Those asked for, else one for each core, but no more than fit the process's limit on its address space.
pub(super) fn count(asked: Option<NonZeroUsize>) -> usize {
    let wanted = asked.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from);
    // Only Linux tells its limits without `unsafe`.
    let limits = std::fs::read_to_string("/proc/self/limits").unwrap_or_default();
    wanted.min(fitting(&limits).unwrap_or(MOST)).clamp(1, MOST)
}

fn fitting(limits: &str) -> Option<usize> {
    let soft_and_hard = limits.lines().find_map(|line| line.strip_prefix("Max address space"))?;
    let bytes: u64 = soft_and_hard.split_whitespace().next()?.parse().ok()?;
    usize::try_from(bytes / ADDRESSES_PER_THREAD).ok()
}

#[cfg(test)]
mod tests {
    use super::fitting;

    #[test]
    fn the_soft_limit_decides_how_many_fit() {
        assert_eq!(fitting("Max processes  9  9\nMax address space  1073741824  unlimited  bytes"), Some(4));
        assert_eq!(fitting("Max address space  unlimited  unlimited  bytes"), None);
    }
}
