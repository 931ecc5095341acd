//! A client's socket, with a time limit on taking an answer.

use std::io::{self, IoSlice};
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;
use tokio::time::Sleep;

/// hyper limits the wait for a request, but would hold an answer for ever for a client that does not read.
pub struct Connection {
    stream: TcpStream,
    timeout: Duration,
    /// Runs from the first write that has to wait until the answer is flushed.
    deadline: Option<Pin<Box<Sleep>>>,
}

impl Connection {
    pub fn new(stream: TcpStream, timeout: Duration) -> Connection {
        _ = stream.set_nodelay(true);
        Connection { stream, timeout, deadline: None }
    }
}

impl AsyncRead for Connection {
    fn poll_read(
        mut self: Pin<&mut Self>,
        task: &mut Context<'_>,
        into: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        ready!(Pin::new(&mut self.stream).poll_read(task, into))?;
        // A client such as Perl's HTTP::Tiny holds the body back until the head is acknowledged (Nagle's algorithm), and
        // on a connection that is used again Linux delays that by 40 ms. Linux forgets this option, so each read sets it.
        #[cfg(target_os = "linux")]
        let _ = self.stream.set_quickack(true);
        Poll::Ready(Ok(()))
    }
}

impl AsyncWrite for Connection {
    fn poll_write(self: Pin<&mut Self>, task: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.poll_write_vectored(task, &[IoSlice::new(bytes)])
    }

    fn poll_write_vectored(
        mut self: Pin<&mut Self>,
        task: &mut Context<'_>,
        slices: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        let Connection { stream, timeout, deadline } = &mut *self;
        if let written @ Poll::Ready(_) = Pin::new(stream).poll_write_vectored(task, slices) {
            return written;
        }
        ready!(deadline.get_or_insert_with(|| Box::pin(tokio::time::sleep(*timeout))).as_mut().poll(task));
        Poll::Ready(Err(io::ErrorKind::TimedOut.into()))
    }

    fn is_write_vectored(&self) -> bool {
        true
    }

    fn poll_flush(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.deadline = None;
        Pin::new(&mut self.stream).poll_flush(task)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(task)
    }
}

#[cfg(test)]
mod tests {
    use std::future::poll_fn;

    use tokio::net::TcpListener;

    use super::*;

    #[cfg(target_os = "linux")]
    #[tokio::test]
    async fn what_is_read_is_acknowledged_at_once() {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let mut client = TcpStream::connect(listener.local_addr().unwrap()).await.unwrap();
        let mut connection = Connection::new(listener.accept().await.unwrap().0, Duration::from_secs(9));
        // This is the state in which Linux leaves a connection that has answered a request.
        connection.stream.set_quickack(false).unwrap();
        poll_fn(|task| Pin::new(&mut client).poll_write(task, b"POST")).await.unwrap();
        poll_fn(|task| Pin::new(&mut connection).poll_read(task, &mut ReadBuf::new(&mut [0; 9])))
            .await
            .unwrap();
        assert!(connection.stream.quickack().unwrap());
    }

    #[tokio::test]
    async fn a_client_that_does_not_read_is_given_up() {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let _client = TcpStream::connect(listener.local_addr().unwrap()).await.unwrap();
        let mut connection = Connection::new(listener.accept().await.unwrap().0, Duration::from_millis(20));
        let error = loop {
            if let Err(error) = poll_fn(|task| Pin::new(&mut connection).poll_write(task, &[0; 4096])).await {
                break error;
            }
        };
        assert_eq!(error.kind(), io::ErrorKind::TimedOut);
    }
}
