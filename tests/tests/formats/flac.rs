use layout_formats::flac::{Body, Flac, Text};

use super::*;

fn made_by_flac(scratch: &Scratch) -> Vec<u8> {
    wav::made_by_python(scratch, 2, 2, 5000);
    scratch.run(
        "flac --silent --no-utf8-convert --tag=TITLE=Études --seekpoint=4096 --padding=10 a.wav",
    );
    file(scratch, "a.flac")
}

#[test]
#[ignore = "needs flac and python3"]
fn blocks_agree_with_metaflac() {
    let scratch = Scratch::new("flac");
    let bytes = made_by_flac(&scratch);
    let flac: Flac = read_back(&bytes);
    let bodies: Vec<_> = flac.blocks.iter().map(|block| &block.body).collect();
    let [
        Body::StreamInfo(info),
        Body::SeekTable(points),
        Body::Comments(comments),
        Body::Padding([0, 0, 0, 0, 0, 0, 0, 0, 0, 0]),
    ] = bodies[..]
    else {
        panic!("{bodies:?}")
    };
    assert_eq!(comments.fields, [Text("TITLE=Études")]);

    let listing = scratch.run("metaflac --list a.flac");
    for line in [
        format!("minimum blocksize: {} samples", info.min_block),
        format!("maximum blocksize: {} samples", info.max_block),
        format!("minimum framesize: {} bytes", info.min_frame),
        format!("maximum framesize: {} bytes", info.max_frame),
        format!("sample_rate: {} Hz", info.sample_rate),
        format!("channels: {}", info.channels_less_one.value() + 1),
        format!("bits-per-sample: {}", info.bits_less_one.value() + 1),
        format!("total samples: {}", info.samples),
        format!("MD5 signature: {:032x}", info.md5),
        format!("stream_offset={}, frame_samples={}", points[0].offset, points[0].samples),
        format!("vendor string: {}", comments.vendor.0),
    ] {
        assert_says(&listing, &format!("{line}\n"));
    }
    assert_survives_damage!(Flac, bytes[..bytes.len() - flac.audio.len()]);
}

#[test]
#[ignore = "needs flac and python3"]
fn flac_accepts_a_new_comment() {
    let scratch = Scratch::new("flac-edited");
    let bytes = made_by_flac(&scratch);
    let mut flac: Flac = from_slice(&bytes).unwrap();
    let Body::Comments(comments) = &mut flac.blocks[2].body else { panic!("no comments") };
    comments.fields.push(Text("ARTIST=Nobody"));

    // Without the padding, no block says that it is the last.
    flac.blocks.pop();
    assert_says(&to_vec(&flac).unwrap_err().to_string(), "`blocks");
    flac.blocks[2].head.is_last = true;

    scratch.write("b.flac", to_vec(&flac).unwrap());
    scratch.run("flac --test --warnings-as-errors b.flac");
    assert_eq!(scratch.run("metaflac --show-tag=ARTIST b.flac"), "ARTIST=Nobody\n");
}
