// Once an invocation has used up llvmpipe's iterations, every loop ends after its first, in silence.
// An entry point calls this last.
fn checkLoops() {
  var turns = 0u;
  while (turns < job.two) {
    turns++;
  }
  if (turns != job.two) {
    reportLoopsCutShort();
  }
}
