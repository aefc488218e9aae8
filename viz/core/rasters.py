"""Pictures inside a figure, for marks that are too many to be elements."""

import base64
import io

from markupsafe import Markup
from PIL import Image

from . import svg


def raster(image: Image.Image, x: float, y: float, width: float, height: float) -> Markup:
    """Stretched to that size, with no blur between its pixels."""
    file = io.BytesIO()
    image.save(file, "png", compress_level=1)
    return svg.element(
        "image",
        href=Markup("data:image/png;base64,") + base64.b64encode(file.getvalue()).decode(),
        x=x,
        y=y,
        width=width,
        height=height,
        preserveAspectRatio="none",
        style="image-rendering:pixelated",
    )
