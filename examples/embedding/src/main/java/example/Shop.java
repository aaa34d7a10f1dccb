package example;

import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.obliq.runtime.embed.Obliq;
import org.obliq.runtime.embed.ObliqException;
import org.obliq.runtime.embed.ObliqValue;

/** A Java program whose pricing rules are written in Obliq. */
public final class Shop {
  private static final Map<String, Integer> PRICES = Map.of("tea", 350, "cake", 900);

  private static final String RULES =
      """
      let discount = proc(cents) if cents > 1000 then cents - (cents / 10) else cents end end;
      let bill =
        proc(items)
          var cents = 0;
          foreach item in items do cents := cents + sys_call("price", [item]) end;
          money_format(discount(cents))
        end;
      """;

  private Shop() {}

  public static void main(String[] arguments) throws ScriptException {
    try (Obliq obliq = new Obliq()) {
      obliq.register("price", call -> PRICES.get(String.valueOf(call.get(0))));
      obliq.eval("rules.obl", RULES);
      System.out.println(obliq.call("bill", List.of("tea", "cake")));

      LongUnaryOperator discount = ((ObliqValue) obliq.get("discount")).as(LongUnaryOperator.class);
      System.out.println(discount.applyAsLong(2000));

      try {
        obliq.call("bill", List.of("soup"));
      } catch (ObliqException e) {
        System.out.println("no price, noticed at " + e.position());
      }
    }

    ScriptEngine engine = new ScriptEngineManager().getEngineByName("obliq");
    engine.put("cents", 5);
    System.out.println(engine.eval("money_format(cents)"));
  }
}
