package org.slipstream.core.features;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipstream.core.Internal;

/** The published MSI models: what each is, which features it reads, and whose files it needs. */
@Internal
public enum PublishedModel {
  NIEHUES2023(
      "Niehues et al., Cell Reports Medicine 2023",
      "heads: MIT; RetCCL encoder: GPL-3, for non-commercial academic use",
      "retccl",
      2048,
      "macenko",
      List.of(
          wang(
              "best_ckpt.pth",
              "retccl",
              "931956f31d3f1a3f6047f3172b9e59ee3460d29f7c0c2bb219cbc8e9207795ff",
              "drive/folders/1AhstAFVqtTqxeS9WlBpU41BV08LYFUnL")),
      niehuesHeads(
          "4c08c66eb9a0434492bbef21ac7420ebb937c355418cb5a8517bc5e98c451806",
          "3ccd5892589d63120ceb5cae59b40212f26ae15d9cd0cbe4f9a7ea59b41a3640",
          "aa9c1c44e93d02a55a3e12012802016a255167d8ab0b20d9b9d5ce0a09f4ddae",
          "1e0194628e5578b18b3428a58ac6cde10883f0d941fffb4a4db5abbef5bc0c63",
          "4317713737d2eeda19606b073125dff55cba65370e98f2b02c9ddf6ef9a91774")),
  WAGNER2023(
      "Wagner et al., Cancer Cell 2023",
      "head: MIT; CTransPath encoder: GPL-3, for non-commercial academic use",
      "ctranspath",
      768,
      "none",
      List.of(
          wang(
              "ctranspath.pth",
              "ctranspath",
              "7c998680060c8743551a412583fac689db43cec07053b72dfec6dcd810113539",
              "file/d/1DoDx_70_TLj98gTf6YTXnu4tFhsFocDX")),
      List.of(
          new PublishedFile(
              "MSI_high_CRC_model.pth",
              List.of("MSI_high_CRC_model.safetensors"),
              "201678419198039bcc48614ef1c262928b61e2d79dab494be99c97cc60169b15",
              "https://raw.githubusercontent.com/peng-lab/HistoBistro/"
                  + "52313bbc9671191d648a78111e4c5f52084d66c0/"
                  + "CancerCellCRCTransformer/trained_models/MSI_high_CRC_model.pth",
              true,
              "MIT, © 2023 peng-lab"))),
  /** Its features are the probabilities of MSS and MSI, of tumour tiles only. It has no head. */
  IDARS(
      "Bilal et al., Lancet Digital Health 2021, as retrained for TIAToolbox",
      "no licence is stated for these weights",
      "idars",
      2,
      "none",
      List.of(tiaToolbox("resnet34-idars-msi"), tiaToolbox("resnet18-idars-tumour")),
      List.of());

  private static final int TILE_SIZE = 224;

  private final String citation;
  private final String terms;
  private final String encoder;
  private final int dimension;
  private final String stain;
  private final List<PublishedFile> encoderFiles;
  private final List<PublishedFile> heads;

  PublishedModel(
      String citation,
      String terms,
      String encoder,
      int dimension,
      String stain,
      List<PublishedFile> encoderFiles,
      List<PublishedFile> heads) {
    this.citation = citation;
    this.terms = terms;
    this.encoder = encoder;
    this.dimension = dimension;
    this.stain = stain;
    this.encoderFiles = encoderFiles;
    this.heads = heads;
  }

  public static Optional<PublishedModel> find(String name) {
    return Arrays.stream(values()).filter(model -> model.id().equalsIgnoreCase(name)).findFirst();
  }

  static Stream<PublishedModel> using(PublishedFile file) {
    return Arrays.stream(values()).filter(model -> model.files().contains(file));
  }

  /** The name that {@code --model} takes. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String citation() {
    return citation;
  }

  public String organ() {
    return "colorectal";
  }

  public String terms() {
    return terms;
  }

  public String encoder() {
    return encoder;
  }

  public int dimension() {
    return dimension;
  }

  public double spacing() {
    return EncoderDocument.find(encoder).spacing();
  }

  public int tileSize() {
    return TILE_SIZE;
  }

  /** The stain is the authors'; the segmenter stands in for their own ways to find tissue. */
  public TileRecipe tileRecipe() {
    return new TileRecipe(Map.of(TileRecipe.SEGMENTER, "density", TileRecipe.STAIN, stain));
  }

  /** The features that the model reads. */
  public FeatureSpace space() {
    return new FeatureSpace(encoder, "", spacing(), tileSize(), dimension, tileRecipe());
  }

  /** Whether features are known to come from the authors' own encoder file. */
  public boolean madeWithAuthorsEncoder(FeatureSpace features) {
    String checksum = encoderFiles.get(0).sha256();
    return checksum != null && features.recipe().startsWith(weightsLabel(checksum));
  }

  /** How a {@link FeatureSpace#recipe} starts, given its weights' SHA-256. */
  public static String weightsLabel(String sha256) {
    return "weights " + sha256.substring(0, 16);
  }

  public List<PublishedFile> encoderFiles() {
    return encoderFiles;
  }

  public List<PublishedFile> heads() {
    return heads;
  }

  public List<PublishedFile> files() {
    return Stream.concat(encoderFiles.stream(), heads.stream()).toList();
  }

  private static PublishedFile wang(String name, String encoder, String sha256, String onDrive) {
    return new PublishedFile(
        name,
        List.of(encoder + ".safetensors"),
        sha256,
        "https://drive.google.com/" + onDrive,
        false,
        "GPL-3, for non-commercial academic use");
  }

  private static List<PublishedFile> niehuesHeads(String... checksums) {
    return IntStream.range(0, checksums.length)
        .mapToObj(
            fold ->
                new PublishedFile(
                    "export-" + fold + ".pkl",
                    List.of("export-" + fold + ".pth", "msi-fold" + fold + ".safetensors"),
                    checksums[fold],
                    "https://raw.githubusercontent.com/KatherLab/crc-models-2022/"
                        + "04dc845cfafe1481c3361a3849ae1fac16141c7a/"
                        + "Quasar_models/Wang%2BattMIL/isMSIH/export-"
                        + fold
                        + ".pkl",
                    true,
                    "MIT, © 2022 Kather Lab"))
        .toList();
  }

  private static PublishedFile tiaToolbox(String stem) {
    return new PublishedFile(
        stem + ".pth",
        List.of(stem + ".safetensors"),
        null,
        "https://huggingface.co/TIACentre/TIAToolbox_pretrained_weights/resolve/main/"
            + stem
            + ".pth",
        true,
        "no licence is stated for these weights");
  }
}
