//! Another build of the library, loaded from the shared library that BIPENUM_BASELINE names.

use std::ffi::{CStr, CString, c_void};
use std::ptr::null_mut;

use bipenum::Kind;

use super::Workload;
use super::abi::{Callback, Handle, Tally, check};

/// Calls a function of `library` that has these parameters.
macro_rules! call {
    ($library:expr, $name:literal -> $result:ty, $($value:expr => $kind:ty),*) => {{
        let function = symbol($library, $name);
        std::mem::transmute::<Handle, unsafe extern "C" fn($($kind),*) -> $result>(function)($($value),*)
    }};
}

fn symbol(library: Handle, name: &CStr) -> Handle {
    // SAFETY: the library is open.
    let function = unsafe { libc::dlsym(library, name.as_ptr()) };
    assert!(!function.is_null(), "BIPENUM_BASELINE lacks {name:?}");
    function
}

/// The handles of a workload in that build.
pub struct Baseline {
    library: Handle,
    graph: Handle,
    query: Handle,
}

impl Baseline {
    pub fn new(workload: &Workload) -> Option<Self> {
        let path = CString::new(std::env::var("BIPENUM_BASELINE").ok()?).unwrap();
        let (edges, mut graph, mut query) = (&workload.edges, null_mut(), null_mut());
        let kind = (workload.kind == Kind::Subgraphs).into();
        // SAFETY: the signatures and the arguments are as the header asks.
        unsafe {
            let library = libc::dlopen(path.as_ptr(), libc::RTLD_NOW | libc::RTLD_LOCAL);
            assert!(!library.is_null(), "cannot load {path:?}");
            check(call!(library, c"bipenum_graph_from_edges" -> i32,
                edges.n => u32, edges.list.as_ptr() => *const [u32; 2], edges.list.len() => usize,
                &mut graph => *mut Handle));
            check(call!(library, c"bipenum_query_new" -> i32,
                kind => i32, &mut query => *mut Handle));
            check(call!(library, c"bipenum_query_set_size" -> i32,
                query => Handle, 1 => u32, workload.max_size => u32));
            if let Some(limit) = workload.limit {
                check(call!(library, c"bipenum_query_set_limit" -> i32,
                    query => Handle, limit => u64));
            }
            Some(Self {
                library,
                graph,
                query,
            })
        }
    }

    pub fn list(&self, callback: Callback) -> u64 {
        let mut tally = Tally::default();
        // SAFETY: as above.
        check(unsafe {
            call!(self.library, c"bipenum_enumerate" -> i32,
                self.graph => Handle, self.query => Handle, callback => Callback,
                (&raw mut tally).cast() => *mut c_void)
        });
        tally.solutions
    }
}

impl Drop for Baseline {
    fn drop(&mut self) {
        // SAFETY: the handles are ours.
        unsafe {
            call!(self.library, c"bipenum_query_free" -> (), self.query => Handle);
            call!(self.library, c"bipenum_graph_free" -> (), self.graph => Handle);
        }
    }
}
