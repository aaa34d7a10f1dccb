package org.obliq.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.obliq.dsl.MemorySources;
import org.obliq.dsl.Programs;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.syntax.Edit;

class RobustnessTest {
  @Provide
  Arbitrary<String> programs() {
    return Programs.any();
  }

  /** Cuts a piece out of a program, as typing does, and asks every question at the cut. */
  @Property(tries = 1500, seed = "1995")
  void everyServiceAnswersWithinTheText(@ForAll("programs") String program, @ForAll long seed) {
    Random random = new Random(seed + program.hashCode());
    int offset = random.nextInt(program.length());
    int resume =
        Math.min(program.length(), offset + List.of(0, 3, 20, 10_000).get(random.nextInt(4)));
    String text = program.substring(0, offset) + program.substring(resume);
    Document document =
        new LanguageService(new MemorySources()).analyze(MemorySources.path("a.obl"), text);
    List<Span> spans = new ArrayList<>(document.typeComments());
    for (Diagnostic found : document.diagnostics()) {
      spans.add(new Span(found.start(), found.end()));
      found.fixes().forEach(fix -> assertThat(Edit.apply(text, fix.edits())).isNotEqualTo(text));
    }
    document.completions(offset).forEach(proposal -> spans.add(proposal.replaces()));
    document.occurrences(offset).forEach(mention -> spans.add(mention.span()));
    document.references(offset, true).forEach(at -> spans.add(new Span(at.start(), at.end())));
    document.outline().forEach(item -> spans.add(item.span()));
    document.folds().forEach(fold -> spans.add(fold.span()));
    document.inlayHints().forEach(hint -> spans.add(new Span(hint.offset(), hint.offset())));
    Optional.ofNullable(document.hover(offset)).ifPresent(hover -> spans.add(hover.span()));
    Optional.ofNullable(document.signatureHelp(offset))
        .ifPresent(help -> assertThat(help.signatures()).isNotEmpty());
    assertThat(spans)
        .allMatch(
            span -> 0 <= span.start() && span.start() <= span.end() && span.end() <= text.length());
    assertThat(document.highlights())
        .map(highlight -> highlight.span().start())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(LanguageService.indentation(text, offset)).isNotNegative();
  }
}
