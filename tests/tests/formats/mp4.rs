use layout_formats::mp4::{Body, File, Mp4Box, Times};

use super::*;

fn find<'a>(boxes: &'a [Mp4Box<'a>], name: &[u8; 4]) -> &'a [Mp4Box<'a>] {
    let children = boxes.iter().find_map(|found| match &found.body {
        Body::Container(kind, children) if kind == name => Some(children),
        _ => None,
    });
    children.unwrap()
}

/// An animated AVIF is a movie with one track, in the boxes of MP4.
#[test]
#[ignore = "needs avifenc and avifdec"]
fn a_movie_agrees_with_avifdec() {
    let scratch = Scratch::new("mp4");
    let frames = [&b"FRAME\n"[..], &[0; 16 * 16 * 3 / 2]].concat().repeat(3);
    scratch.write("a.y4m", [&b"YUV4MPEG2 W16 H16 F25:1 Ip C420jpeg\n"[..], &frames].concat());
    scratch.run("avifenc --speed 10 --timescale 600 --duration 40 a.y4m a.avif");
    let bytes = file(&scratch, "a.avif");

    let File { boxes } = read_back(&bytes);
    let Body::FileType { brand, compatible, .. } = &boxes[0].body else { panic!("{boxes:?}") };
    assert!(brand == b"avis" && compatible.contains(b"avif"));
    let media = find(find(find(&boxes, b"moov"), b"trak"), b"mdia");
    let Body::MediaHeader { times: Times::Long { ticks_per_second, duration, .. }, .. } =
        media[0].body
    else {
        panic!("{media:?}")
    };
    assert_says(
        &scratch.run("avifdec --info a.avif"),
        &format!(" {ticks_per_second} timescales per second, 0.20 seconds ({duration} timescales)"),
    );
    assert_survives_damage!(File, bytes);
}

#[test]
fn the_version_of_a_media_header_says_how_wide_its_times_are() {
    let bytes = b"\0\0\0\x20mdhd\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\x03\xE8\0\0\x07\xD0\x55\xC4\0\0";
    let times = Times::Short { created: 1, modified: 2, ticks_per_second: 1000, duration: 2000 };
    assert_eq!(
        read_back::<Mp4Box>(bytes).body,
        Body::MediaHeader { version: 0, flags: u24::new(0), times, language: 0x55C4, quality: 0 }
    );
}

#[test]
fn a_box_that_is_longer_than_its_holder_is_refused() {
    let error = refusal::<File>(b"\0\0\0\x10moov\0\0\0\x09free\0\0\0\x08free");
    assert_says(&error, "in `boxes[0].body.Container.1[0].body` at offset 16");
}

#[test]
fn a_size_of_64_bits_is_kept_and_follows_its_box() {
    let bytes = b"\0\0\0\x01mdat\0\0\0\0\0\0\0\x12hi";
    let mut data: Mp4Box = read_back(bytes);
    assert_eq!(data.body, Body::Other(*b"mdat", b"hi"));
    assert_survives_damage!(Mp4Box, bytes);

    data.body = Body::Other(*b"free", b"");
    assert_eq!(to_vec(&data).unwrap(), b"\0\0\0\x01free\0\0\0\0\0\0\0\x10");
    data.size = 0;
    assert_eq!(to_vec(&data).unwrap(), b"\0\0\0\x08free");
}
