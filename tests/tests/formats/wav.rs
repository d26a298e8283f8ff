use layout_formats::wav::{Chunk, Format, Wav};

use super::*;

pub fn made_by_python(scratch: &Scratch, channels: u8, width: u8, frames: u32) -> Vec<u8> {
    let script = format!(
        "import wave
with wave.open('a.wav', 'wb') as out:
    out.setparams(({channels}, {width}, 44100, 0, 'NONE', ''))
    out.writeframes(bytes(n % 251 for n in range({channels} * {width} * {frames})))"
    );
    python(scratch, &script);
    file(scratch, "a.wav")
}

#[test]
#[ignore = "needs python3"]
fn a_file_from_python_is_written_back() {
    let bytes = made_by_python(&Scratch::new("wav"), 2, 2, 3);
    let format = Format {
        encoding: 1,
        channels: 2,
        sample_rate: 44_100,
        bytes_per_second: 176_400,
        bytes_per_frame: 4,
        bits_per_sample: 16,
        extension: &[],
    };
    let samples = Vec::from_iter(0..12);
    let wav: Wav = read_back(&bytes);
    assert_eq!(wav.form.chunks, [Chunk::Format(format), Chunk::Samples(&samples)]);
    assert_survives_damage!(Wav, bytes);
}

/// RIFF wants the padding, so this one file is not written back as it was.
#[test]
#[ignore = "needs python3"]
fn an_odd_last_chunk_is_read_without_its_padding_and_written_with_it() {
    let scratch = Scratch::new("wav-odd");
    let mut bytes = made_by_python(&scratch, 1, 1, 3);
    assert_eq!(bytes.len(), 44 + 3);
    let wav: Wav = from_slice(&bytes).unwrap();
    assert_eq!(wav.form.chunks[1], Chunk::Samples(&[0, 1, 2]));

    let written = to_vec(&wav).unwrap();
    bytes.push(0);
    bytes[4] += 1;
    assert_eq!(written, bytes);
    read_back::<Wav>(&written);
}

#[test]
#[ignore = "needs python3"]
fn python_finds_the_samples_after_an_odd_chunk_of_ours() {
    let scratch = Scratch::new("wav-edited");
    let bytes = made_by_python(&scratch, 1, 1, 4);
    let mut wav: Wav = read_back(&bytes);
    wav.form.chunks.insert(1, Chunk::Other(*b"note", b"odd"));
    scratch.write("b.wav", to_vec(&wav).unwrap());
    let samples = python(&scratch, "import wave; print(list(wave.open('b.wav').readframes(9)))");
    assert_eq!(samples, "[0, 1, 2, 3]\n");
}
