package example;

import java.math.BigDecimal;
import java.util.List;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.library.LibraryProvider;

/** Gives every site the library money. It is named in META-INF/services. */
public final class MoneyLibrary implements LibraryProvider {
  @Override
  public List<Library> libraries() {
    Library money = new Library("money", "Amounts in cents.");
    money.procedure(
        "format",
        "(cents: Int): Text",
        "As in 12.50.",
        call -> BigDecimal.valueOf(call.integer(0), 2).toString());
    return List.of(money);
  }
}
