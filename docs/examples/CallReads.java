import java.nio.file.Path;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.Method;
import org.slipstream.msi.call.SampleCall;
import org.slipstream.msi.count.ReadCounter;
import org.slipstream.msi.loci.LocusList;

/** Calls a tumour against its normal, and saves the evidence. */
public final class CallReads {
  private CallReads() {}

  /** Takes a list of loci, the tumour's BAM, the normal's BAM, and a folder for the evidence. */
  public static void main(String[] args) {
    int threads = Runtime.getRuntime().availableProcessors();
    Path fasta = null; // Only CRAM and BED need the genome.
    LocusList loci = LocusList.read(Path.of(args[0]), fasta);
    ReadCounter counter = new ReadCounter(loci, fasta, /* keepDuplicates= */ false, threads);

    // Controls.read gives a stored baseline instead.
    Caller caller = new Caller(Controls.none(), Method.SLIPSTREAM);
    SampleCall call =
        caller.call("patient", counter.count(Path.of(args[1])), counter.count(Path.of(args[2])));
    call.write(Path.of(args[3]));

    ReadsCall summary = call.summary();
    summary.warnings().forEach(System.err::println);
    System.out.println(summary.status() + ", score " + summary.score());
  }
}
