package org.obliq.runtime.code;

/** One method for each kind of phrase, so that no user of phrases can forget one. */
public interface PhraseVisitor<R> {
  R evaluate(Phrase.Evaluate phrase);

  R quit(Phrase.Quit phrase);

  R help(Phrase.Help phrase);

  R flag(Phrase.Flag phrase);

  R load(Phrase.Load phrase);

  R importModule(Phrase.Import phrase);

  R beginModule(Phrase.BeginModule phrase);

  R endModule(Phrase.EndModule phrase);

  R establish(Phrase.Establish phrase);

  R delete(Phrase.Delete phrase);

  R save(Phrase.Save phrase);

  R qualify(Phrase.Qualify phrase);
}
