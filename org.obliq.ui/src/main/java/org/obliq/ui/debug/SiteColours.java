package org.obliq.ui.debug;

import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.RGB;
import org.obliq.ui.ObliqPlugin;

/** Gives each site a colour, which is the same in the Debug view and in the Sites view. */
public final class SiteColours {
  private static final int[] COLOURS = {0x2E8547, 0xC2620C, 0x8452BB, 0xB83B73, 0x1B8088, 0x2F74C0};
  private static final int WITHOUT_DEBUGGING = 0x6F7B89;

  private SiteColours() {}

  public static RGB of(ObliqTarget target, String site) {
    int index = target.sites().indexOf(site);
    int rgb = index < 0 ? WITHOUT_DEBUGGING : COLOURS[index % COLOURS.length];
    return new RGB(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);
  }

  /** A stack frame's icon in its site's colour. */
  static Image frameIcon(ObliqTarget target, String site) {
    RGB colour = of(target, site);
    ImageRegistry images = ObliqPlugin.get().getImageRegistry();
    if (images.getDescriptor(colour.toString()) == null) {
      images.put(
          colour.toString(),
          ImageDescriptor.createFromImageDataProvider(zoom -> bars(colour, 16 * zoom / 100)));
    }
    return images.get(colour.toString());
  }

  private static ImageData bars(RGB colour, int size) {
    ImageData data = new ImageData(size, size, 24, new PaletteData(0xFF0000, 0xFF00, 0xFF));
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        int row = y * 16 / size - 3;
        int column = x * 16 / size;
        data.setPixel(x, y, data.palette.getPixel(colour));
        data.setAlpha(
            x, y, row >= 0 && row < 12 && row % 4 < 2 && column >= 2 && column < 14 ? 255 : 0);
      }
    }
    return data;
  }
}
