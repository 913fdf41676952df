package org.slipstream.report.testing;

import java.util.List;
import java.util.Map;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Plot;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Step;

/** Gives a run the files of a comparison and of all six analyses, as their commands write them. */
public final class AnalysisFixture {
  private AnalysisFixture() {}

  /** The slides {@code unstable} and {@code stable} must be in the run. */
  public static void add(RunFixture run, String unstable, String stable) {
    run.parameters(
        Map.of("baseline", "b.arrow", "analyses", "mag,survival,clusters,zero-shot,explain"));
    run.write(
        "models/comparison.csv",
        """
        encoder,architecture,metric,value,low,high,difference,difference_low,difference_high,inner_value,folds_won,chosen
        dinov2-small,compact,auroc,0.91,0.82,0.97,0,0,0,0.86,2,false
        dinov2-small,amil_nn,auroc,0.88,0.77,0.95,-0.03,-0.09,0.02,0.87,3,true
        resnet18,<i>linear</i>,auroc,0.61,0.38,0.8,-0.3,-0.5,-0.1,0.6,0,false
        """);
    run.write(
        "analyses/tile-model/scores.csv",
        """
        patient,split,label,score
        a,train,MSI,0.01
        b,test,MSI,1
        b,test,MSI,0.4
        c,val,MSS,0.1
        d,test,,0.5
        """);
    run.write(
        "analyses/tile-model/history.csv",
        """
        epoch,learning_rate,training_loss,validation_loss
        1,0.1,0.7,0.69
        2,0.1,0.5,0.6
        3,0.1,0.4,
        """);
    run.write(
        "analyses/mag/intervals.csv",
        """
        method,split,site,metric,value,low,high
        mag,train,,auroc,1,1,1
        counting,test,,auroc,0.7,0.5,0.9
        counting,test,,f1,0.6,0.3,0.8
        mag,test,,auroc,0.8,0.6,0.95
        mag,test,North,auroc,0.1,0,0.2
        tile_count,test,,auroc,,,
        """);
    Map<String, ModelCard.Estimate> metrics =
        Map.of("c_index", new ModelCard.Estimate(0.55, 0.45, 0.65));
    new ModelCard(
            true, "", "compact", null, 5, 1, false, 0, 0, 0, metrics, Map.of(), List.of(),
            List.of())
        .write(run.file("analyses/survival/card.json"));
    new Plot(
            "Survival by risk group", new Axis("Time", 0, 9), new Axis("Share without event", 0, 1))
        .steps(
            "1, lowest risk",
            Colours.category(0),
            new double[] {0, 3, 5, 9},
            new double[] {1, 0.8, 0.8, 0.6},
            point -> point == 2)
        .write(run.file("analyses/survival/kaplan_meier.svg"));
    String shares =
        "slide,%s,tiles,share\n%s,%s,30,0.75\n%2$s,%s,10,0.25\n%s,%3$s,0,0\n%5$s,%4$s,60,1\n";
    run.write(
        "analyses/clusters/composition.csv", shares.formatted("cluster", unstable, 1, 2, stable));
    run.write("analyses/clusters/index.html", "");
    run.write(
        "analyses/zero-shot/composition.csv",
        shares.formatted("class", unstable, "tumour", "<b>stroma", stable));
    run.write(
        "analyses/explain/patients.csv", "rank,patient,score,folder\n1,pictured,0.9,1-pictured\n");
    run.ok(
        Outcome.COHORT,
        Step.TILE_MODEL,
        Step.MAG,
        Step.SURVIVAL,
        Step.CLUSTERS,
        Step.ZERO_SHOT,
        Step.EXPLAIN);
  }
}
