//! Picks vector and bit instructions at run time. Every path gives the same results.

#![allow(unsafe_code)]

/// What this CPU offers. Only [`Cpu::detect`] sets the flag, which the unsafe code relies on.
#[derive(Clone, Copy)]
pub(crate) struct Cpu {
    #[cfg(target_arch = "x86_64")]
    has_avx2_and_bmi: bool,
}

impl Cpu {
    #[cfg(target_arch = "x86_64")]
    pub fn detect(portable: bool) -> Self {
        use std::arch::is_x86_feature_detected as has;
        let found = has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") && has!("popcnt");
        Self {
            has_avx2_and_bmi: found && !portable,
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    pub fn detect(_portable: bool) -> Self {
        Self {}
    }

    /// Runs `body` compiled for this CPU. That reaches only as far as code is inlined into it.
    #[inline(always)]
    pub fn run<R>(self, body: impl FnOnce() -> R) -> R {
        #[inline(never)]
        fn portable<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2_and_bmi {
            #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
            fn tuned<R>(body: impl FnOnce() -> R) -> R {
                body()
            }
            // SAFETY: `detect` found each of these features.
            return unsafe { tuned(body) };
        }
        portable(body)
    }

    /// The bits of `word` that `mask` selects, moved together at the low end.
    #[inline(always)]
    pub fn extract(self, word: u64, mask: u64) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2_and_bmi {
            // SAFETY: `detect` found BMI2.
            return unsafe { std::arch::x86_64::_pext_u64(word, mask) };
        }
        super::bits::bits(mask)
            .enumerate()
            .fold(0, |packed, (to, from)| packed | (word >> from & 1) << to)
    }
}
