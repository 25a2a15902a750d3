//! Ctrl-C ends the process at once, unless there is something to clear up first.

use std::ffi::c_int;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use signal_hook::{consts, flag, low_level};

/// While one lives, a signal is only noted. The last one to be dropped obeys it.
pub(crate) struct Delay(());

#[derive(Default)]
struct Signals {
    delays: Mutex<usize>,
    is_fatal: Arc<AtomicBool>,
    /// Zero until one comes.
    received: Arc<AtomicUsize>,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let signals = Signals::default();
    // Where a handler is refused, the signal keeps its default effect, which loses no data.
    for signal in [consts::SIGINT, consts::SIGTERM] {
        let _ = flag::register_usize(signal, signals.received.clone(), signal as usize);
        let _ = flag::register_conditional_default(signal, signals.is_fatal.clone());
    }
    // A write past `ulimit -f` then fails like one on a full disk, in place of killing us.
    #[cfg(unix)]
    let _ = flag::register(consts::SIGXFSZ, Arc::default());
    signals
});

impl Delay {
    pub(crate) fn new() -> Delay {
        let mut delays = SIGNALS.delays.lock().unwrap_or_else(PoisonError::into_inner);
        *delays += 1;
        SIGNALS.is_fatal.store(false, SeqCst);
        Delay(())
    }

    /// Whether its owner should clear up and drop it.
    pub(crate) fn is_interrupted(&self) -> bool {
        SIGNALS.received.load(SeqCst) != 0
    }
}

impl Drop for Delay {
    fn drop(&mut self) {
        let mut delays = SIGNALS.delays.lock().unwrap_or_else(PoisonError::into_inner);
        *delays -= 1;
        SIGNALS.is_fatal.store(*delays == 0, SeqCst);
        if *delays == 0 && self.is_interrupted() {
            // Dying of the signal, unlike an exit code, also stops the shell loop that runs us.
            let _ = low_level::emulate_default_handler(SIGNALS.received.load(SeqCst) as c_int);
        }
    }
}
