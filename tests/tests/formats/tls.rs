use layout_formats::tls::{Data, HostName, Protocol, Record};

use super::*;

/// Also gives the cipher suites that Python offered.
fn made_by_openssl(scratch: &Scratch) -> (Vec<u8>, Vec<u16>) {
    let script = "import contextlib, pathlib, ssl
context, out = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT), ssl.MemoryBIO()
context.set_alpn_protocols(['h2', 'http/1.1'])
context.set_ecdh_curve('secp384r1')
with contextlib.suppress(ssl.SSLWantReadError):
    context.wrap_bio(ssl.MemoryBIO(), out, server_hostname='example.org').do_handshake()
pathlib.Path('hello').write_bytes(out.read())
print(*(cipher['id'] & 0xFFFF for cipher in context.get_ciphers()))";
    let suites = python(scratch, script).split_whitespace().map(|id| id.parse().unwrap()).collect();
    (file(scratch, "hello"), suites)
}

#[test]
#[ignore = "needs python3"]
fn a_hello_from_openssl_is_written_back() {
    let (bytes, suites) = made_by_openssl(&Scratch::new("tls"));
    let hello = read_back::<Record>(&bytes).handshake.hello;
    // OpenSSL may add one more, which is a signal and no cipher.
    assert_eq!(hello.cipher_suites.strip_suffix(&[0xFF]).unwrap_or(&hello.cipher_suites), suites);
    for data in [
        Data::ServerNames(vec![HostName("example.org")]),
        Data::Groups(vec![24]),
        Data::Protocols(vec![Protocol(b"h2"), Protocol(b"http/1.1")]),
        Data::Versions(vec![0x0304, 0x0303]),
    ] {
        assert!(hello.extensions.iter().any(|extension| extension.data == data), "{data:?}");
    }
    assert_survives_damage!(Record, bytes);
}

/// The name is inside six lengths, and all of them change.
#[test]
#[ignore = "needs python3"]
fn openssl_reads_a_longer_name() {
    let scratch = Scratch::new("tls-edited");
    let (bytes, _) = made_by_openssl(&scratch);
    let mut record: Record = from_slice(&bytes).unwrap();
    for extension in &mut record.handshake.hello.extensions {
        if let Data::ServerNames(names) = &mut extension.data {
            names[0] = HostName("a.longer.example.org");
        }
    }
    scratch.write("hello", to_vec(&record).unwrap());

    // With no certificate, the server gives up once it has read the hello.
    let script = "import contextlib, pathlib, ssl
context, hello = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), ssl.MemoryBIO()
context.sni_callback = lambda _, name, __: print(name)
hello.write(pathlib.Path('hello').read_bytes())
with contextlib.suppress(ssl.SSLError):
    context.wrap_bio(hello, ssl.MemoryBIO(), server_side=True).do_handshake()";
    assert_eq!(python(&scratch, script), "a.longer.example.org\n");
}
