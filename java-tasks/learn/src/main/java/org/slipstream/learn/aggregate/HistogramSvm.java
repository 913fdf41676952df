package org.slipstream.learn.aggregate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.hipparchus.stat.StatUtils;

/**
 * MAg (Pang et al., 2022): a support vector machine on the histogram of a patient's tile scores.
 *
 * @param stableVectors how many of the support vectors, which come first, are MSS patients
 */
record HistogramSvm(
    SvmSetting setting,
    double gamma,
    double[][] vectors,
    int stableVectors,
    double[] coefficients,
    double intercept) {
  static {
    svm.svm_set_print_string_function(text -> {});
  }

  static HistogramSvm fit(List<ScoredPatient> training, SvmSetting setting) {
    // LIBSVM's first class is the first one it meets, and a sigmoid kernel's optimum depends on it.
    List<ScoredPatient> ordered =
        training.stream().sorted(Comparator.comparingInt(ScoredPatient::label)).toList();
    double[][] histograms =
        ordered.stream().map(own -> own.scores().histogram()).toArray(double[][]::new);
    double variance =
        StatUtils.populationVariance(
            Arrays.stream(histograms).flatMapToDouble(Arrays::stream).toArray());
    double gamma = variance > 0 ? 1 / (histograms[0].length * variance) : 1;
    svm_problem problem = new svm_problem();
    problem.l = histograms.length;
    problem.x = Arrays.stream(histograms).map(HistogramSvm::nodes).toArray(svm_node[][]::new);
    problem.y = Arrays.stream(ScoredPatient.labels(ordered)).asDoubleStream().toArray();
    svm_model model = svm.svm_train(problem, parameters(setting, gamma));
    double[][] vectors =
        Arrays.stream(model.sv_indices)
            .mapToObj(row -> histograms[row - 1])
            .toArray(double[][]::new);
    return new HistogramSvm(setting, gamma, vectors, model.nSV[0], model.sv_coef[0], model.rho[0]);
  }

  /** Scores are decision values; MSI is called above zero. */
  Calls apply(List<ScoredPatient> patients) {
    svm_model model = new svm_model();
    model.param = parameters(setting, gamma);
    model.nr_class = 2;
    model.label = new int[] {0, 1};
    model.l = vectors.length;
    model.nSV = new int[] {stableVectors, vectors.length - stableVectors};
    model.SV = Arrays.stream(vectors).map(HistogramSvm::nodes).toArray(svm_node[][]::new);
    model.sv_coef = new double[][] {coefficients};
    model.rho = new double[] {intercept};
    return Calls.of(
        patients,
        scores -> {
          double[] towardsStable = new double[1];
          svm.svm_predict_values(model, nodes(scores.histogram()), towardsStable);
          return -towardsStable[0];
        },
        Double.MIN_VALUE);
  }

  /** As scikit-learn sets them by default. */
  private static svm_parameter parameters(SvmSetting setting, double gamma) {
    svm_parameter parameters = new svm_parameter();
    parameters.svm_type = svm_parameter.C_SVC;
    parameters.kernel_type = setting.kernel().ordinal();
    parameters.degree = 3;
    parameters.gamma = gamma;
    parameters.C = setting.cost();
    parameters.nr_weight = 2;
    parameters.weight_label = new int[] {0, 1};
    parameters.weight = new double[] {setting.mssWeight(), setting.msiWeight()};
    parameters.eps = 1e-3;
    parameters.shrinking = 1;
    parameters.cache_size = 100;
    return parameters;
  }

  private static svm_node[] nodes(double[] values) {
    svm_node[] nodes = new svm_node[values.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = new svm_node();
      nodes[i].index = i + 1;
      nodes[i].value = values[i];
    }
    return nodes;
  }
}
