//! Runs a server and a client on loopback. The client sends requests as records, prints the replies,
//! and then both stop.

use std::net::Ipv4Addr;

use futures_util::{SinkExt, StreamExt};
use layout_runtime::prelude::*;
use layout_runtime::wire::{Codec, Error};
use tokio::net::{TcpListener, TcpStream};
use tokio_util::codec::Framed;

#[derive(Packed, Debug)]
#[packed(u8, msb)]
struct Options {
    shout: bool,
    times: u7,
}

#[derive(Encode, Decode, Debug)]
#[wire(big, magic = b"E", tag = u8)]
enum Request {
    Ping(u32),
    Say(Options, #[wire(prefix = u16)] String),
}

#[derive(Encode, Decode, Debug)]
#[wire(big, tag = u8)]
enum Reply {
    Pong(u32),
    Said(#[wire(prefix = u32)] String),
}

/// Answers one client, until that hangs up.
async fn serve(listener: TcpListener) -> Result<usize, Error> {
    let (socket, _) = listener.accept().await?;
    let mut client = Framed::new(socket, Codec::<Request, Reply>::new());
    let mut count = 0;
    while let Some(request) = client.next().await {
        let reply = match request? {
            Request::Ping(number) => Reply::Pong(number),
            Request::Say(Options { shout, times }, text) => {
                let text = if shout { text.to_uppercase() } else { text };
                Reply::Said(text.repeat(times.value().into()))
            }
        };
        client.send(reply).await?;
        count += 1;
    }
    Ok(count)
}

async fn run() -> layout_examples::Result {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    let socket = TcpStream::connect(listener.local_addr()?).await?;
    let serving = tokio::spawn(serve(listener));

    let mut server = Framed::new(socket, Codec::<Reply, Request>::new());
    for request in [
        Request::Ping(7),
        Request::Say(Options { shout: false, times: u7::new(1) }, "hello".into()),
        Request::Say(Options { shout: true, times: u7::new(3) }, "echo ".into()),
    ] {
        server.send(request).await?;
        println!("{:?}", server.next().await.ok_or("the server hung up")??);
    }
    server.close().await?;
    println!("the server answered {} requests", serving.await??);
    Ok(())
}

fn main() -> layout_examples::Result {
    tokio::runtime::Builder::new_current_thread().enable_io().build()?.block_on(run())
}
