{% macro cell(text, width, heading) %}
<w:tc>
  <w:tcPr><w:tcW w:w="{{ width }}" w:type="dxa"/>{% if text.absence %}<w:shd w:val="clear" w:color="auto" w:fill="F2F0EC"/>{% endif %}</w:tcPr>
  <w:p>
    <w:pPr>{{ "<w:bidi/>" | safe if text.leftward }}<w:spacing w:before="40" w:after="40" w:line="240" w:lineRule="auto"/></w:pPr>
    {% for run, marked in text.runs if run %}
    <w:r>
      <w:rPr>
        {{- '<w:rFonts w:cs="Times New Roman"/>' | safe if text.leftward }}
        {{- "<w:b/>" | safe if heading }}<w:sz w:val="19"/><w:szCs w:val="22"/>
        {%- if marked %}<w:shd w:val="clear" w:color="auto" w:fill="FDE5A8"/>{% endif %}
        {{- "<w:rtl/>" | safe if text.leftward }}
        {%- if text.language %}<w:lang w:{{ "bidi" if text.leftward else "val" }}="{{ text.language }}"/>{% endif -%}
      </w:rPr>
      {% for line in run.split("\n") %}{{ "<w:br/>" | safe if not loop.first }}<w:t xml:space="preserve">{{ line }}</w:t>{% endfor %}
    </w:r>
    {% endfor %}
  </w:p>
</w:tc>
{% endmacro %}
<w:tbl xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
  <w:tblPr>
    <w:tblW w:w="{{ sheet.widths | sum }}" w:type="dxa"/>
    <w:tblBorders>{% for side in ("top", "bottom", "insideH") %}<w:{{ side }} w:val="single" w:sz="4" w:color="B4AEA4"/>{% endfor %}</w:tblBorders>
    <w:tblLayout w:type="fixed"/>
  </w:tblPr>
  <w:tblGrid>{% for width in sheet.widths %}<w:gridCol w:w="{{ width }}"/>{% endfor %}</w:tblGrid>
  <w:tr><w:trPr><w:tblHeader/></w:trPr>{% for text in sheet.headings %}{{ cell(text, sheet.widths[loop.index0], true) }}{% endfor %}</w:tr>
  {% for row in sheet.rows %}
  <w:tr>{% for text in row %}{{ cell(text, sheet.widths[loop.index0], false) }}{% endfor %}</w:tr>
  {% endfor %}
</w:tbl>
