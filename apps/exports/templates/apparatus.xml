{% macro run(text, role="sign", leftward=false) %}
<w:r>
  <w:rPr>
    {%- if role in ("siglum", "editorial", "reference") %}<w:rStyle w:val="{{ role | capitalize }}"/>{% endif %}
    {%- if leftward %}<w:rFonts w:cs="Times New Roman"/>{% endif %}
    {%- if role == "line" %}<w:b/>{% endif %}
    {%- if role != "plain" %}<w:noProof/>{% endif %}
    {%- if role == "occurrence" %}<w:vertAlign w:val="superscript"/>{% endif %}
    {%- if leftward and role not in ("siglum", "editorial") %}<w:rtl/>{% endif %}
    {%- if role == "words" %}<w:lang w:{{ "bidi" if leftward else "val" }}="{{ apparatus.language }}"/>{% endif -%}
  </w:rPr>
  <w:t xml:space="preserve">{{ text }}
    {#- Marks of direction keep an abbreviation's stop at its end, and the sigla after it. #}
    {%- if leftward and role == "editorial" %}&#x200e;&#x200f;{% endif %}</w:t>
</w:r>
{% endmacro %}
{% macro paragraph(style, leftward=false, kept=false) %}
<w:p>
  <w:pPr><w:pStyle w:val="{{ style }}"/>{% if kept %}<w:keepNext/>{% endif %}{% if leftward %}<w:bidi/>{% endif %}</w:pPr>
  {{ caller() }}
</w:p>
{% endmacro %}
{% set leftward = apparatus.leftward %}
<w:body xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
  {% call paragraph("Heading1") %}{{ run(title, "plain") }}{% endcall %}
  {% call paragraph("Heading2") %}{{ run("Sigla", "plain") }}{% endcall %}
  {% for witness in apparatus.witnesses %}
  {% call paragraph("SiglumKey") %}
  {{ run(witness.siglum, "siglum") }}<w:r><w:tab/></w:r>{{ run(witness.description) }}
  {% if witness.is_copy_text %}{{ run(", the copy-text", "editorial") }}{% endif %}
  {% endcall %}
  {% endfor %}
  {% call paragraph("Conventions") %}{{ run(apparatus.conventions ~ " " ~ credit, "plain") }}{% endcall %}
  {% for passage in apparatus.passages %}
  {% if passage.has_heading %}{% call paragraph("Heading2", leftward) %}{{ run(passage.name, "plain") }}{% endcall %}{% endif %}
  {% for line in passage.lines %}
  {% call paragraph("Copy-text", leftward, loop.last and passage.entries) %}
  {% if passage.is_numbered %}{{ run(loop.index, "reference") }}
  {% elif not passage.has_heading %}{{ run(passage.name, "reference") }}{% endif %}
  <w:r><w:tab/></w:r>{{ run(line, "words", leftward) }}
  {% endcall %}
  {% endfor %}
  {% call paragraph("Apparatus", leftward) %}
  {% for entry in passage.entries %}
  {% if not loop.first %}{{ run("\u00a0\u00a0|  ", "sign", leftward) }}{% endif %}
  {% for one in entry %}{{ run(one.text, one.role, leftward) }}{% endfor %}
  {% endfor %}
  {% endcall %}
  {% endfor %}
</w:body>
