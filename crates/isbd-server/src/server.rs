//! Listening, and stopping without losing a request.

use std::io;
use std::net::SocketAddr;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::server::graceful::GracefulShutdown;
use hyper_util::service::TowerToHyperService;
use tokio::net::TcpListener;
use tokio::runtime::Runtime;
use tokio::sync::{Semaphore, mpsc};

use crate::connection::Connection;
use crate::{Settings, routes};

/// Further clients wait in the system's queue.
const CONNECTIONS: usize = 4096;

/// The most bytes in a request's head, and in one read.
const BUFFER_BYTES: usize = 64 << 10;

/// A service that has its port and is ready for signals.
pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
    router: Router,
    signals: mpsc::Receiver<()>,
    timeout: Duration,
    runtime: Runtime,
}

impl Server {
    /// Takes the port.
    pub fn bind(address: &str, settings: Settings) -> io::Result<Server> {
        let runtime = Runtime::new()?;
        let _within = runtime.enter();
        let timeout = settings.limits.timeout;
        let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let router = routes::router(settings, cores);
        let listener = runtime.block_on(TcpListener::bind(address))?;
        let (address, signals) = (listener.local_addr()?, signals()?);
        Ok(Server { listener, address, router, signals, timeout, runtime })
    }

    /// Where it listens, with the port that the system chose for port 0.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Serves until SIGTERM or Ctrl-C, and then finishes what is in flight. A second signal ends it at once.
    pub fn run(self) {
        let Server { listener, router, mut signals, timeout, runtime, .. } = self;
        runtime.block_on(async move {
            let open = GracefulShutdown::new();
            tokio::select! {
                () = accept(listener, router, timeout, &open) => {}
                _ = signals.recv() => {}
            }
            tokio::select! {
                () = open.shutdown() => {}
                _ = signals.recv() => {}
            }
        });
        runtime.shutdown_timeout(Duration::from_secs(1));
    }
}

async fn accept(listener: TcpListener, router: Router, timeout: Duration, open: &GracefulShutdown) {
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(timeout).max_buf_size(BUFFER_BYTES);
    let places = Arc::new(Semaphore::new(CONNECTIONS));
    while let Ok(place) = Arc::clone(&places).acquire_owned().await {
        let Ok((stream, _)) = listener.accept().await else {
            // Out of file descriptors, most likely: some will be free soon.
            tokio::time::sleep(Duration::from_millis(20)).await;
            continue;
        };
        let socket = TokioIo::new(Connection::new(stream, timeout));
        let exchange = open.watch(http.serve_connection(socket, TowerToHyperService::new(router.clone())));
        tokio::spawn(async move { (exchange.await, place).0 });
    }
}

/// One message for each request to stop.
fn signals() -> io::Result<mpsc::Receiver<()>> {
    #[cfg(unix)]
    let streams = {
        use tokio::signal::unix::{SignalKind, signal};
        [signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?]
    };
    #[cfg(windows)]
    let streams = [tokio::signal::windows::ctrl_c()?];

    let (sender, receiver) = mpsc::channel(2);
    for mut stream in streams {
        let sender = sender.clone();
        tokio::spawn(async move { while stream.recv().await.is_some() && sender.send(()).await.is_ok() {} });
    }
    Ok(receiver)
}
