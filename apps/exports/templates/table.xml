{% macro cell(text, width, heading=false, span=1) %}
<w:tc>
  <w:tcPr>
    <w:tcW w:w="{{ width }}" w:type="dxa"/>
    {% if span > 1 %}<w:gridSpan w:val="{{ span }}"/>{% endif %}
    {% if heading %}<w:tcBorders><w:bottom w:val="single" w:sz="6" w:color="000000"/></w:tcBorders>{% endif %}
    {% if text.absence %}<w:shd w:val="clear" w:color="auto" w:fill="F2F0EC"/>{% endif %}
  </w:tcPr>
  <w:p>
    <w:pPr>
      {{- "<w:keepNext/>" | safe if heading }}{{ "<w:bidi/>" | safe if text.leftward -}}
      <w:spacing w:before="40" w:after="40" w:line="240" w:lineRule="auto"/>
      {{- '<w:jc w:val="right"/>' | safe if text.is_number }}<w:rPr><w:sz w:val="19"/></w:rPr>
    </w:pPr>
    {% for run, style in text.runs if run %}
    <w:r>
      <w:rPr>
        {{- '<w:rFonts w:cs="Times New Roman"/>' | safe if text.leftward }}
        {{- "<w:b/><w:bCs/>" | safe if heading or style == "strong" }}
        {{- "<w:i/><w:iCs/>" | safe if style in ("unsure", "faint") }}
        {{- '<w:color w:val="5D574E"/>' | safe if style == "faint" }}<w:sz w:val="19"/><w:szCs w:val="22"/>
        {{- '<w:u w:val="dotted"/>' | safe if style == "unsure" }}
        {{- '<w:u w:val="single"/>' | safe if style == "underlined" }}
        {%- if style == "marked" %}<w:shd w:val="clear" w:color="auto" w:fill="FDE5A8"/>{% endif %}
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
    <w:tblBorders>
      {% for side in ("top", "bottom") %}<w:{{ side }} w:val="single" w:sz="8" w:color="000000"/>{% endfor %}
      <w:insideH w:val="single" w:sz="2" w:color="CFC9BD"/>
    </w:tblBorders>
    <w:tblLayout w:type="fixed"/>
    <w:tblCellMar><w:left w:w="80" w:type="dxa"/><w:right w:w="80" w:type="dxa"/></w:tblCellMar>
  </w:tblPr>
  <w:tblGrid>{% for width in sheet.widths %}<w:gridCol w:w="{{ width }}"/>{% endfor %}</w:tblGrid>
  <w:tr>
    <w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>
    {% for text, columns in sheet.spanning %}{{ cell(text, sheet.widths[columns] | sum, true, columns.stop - columns.start) }}{% endfor %}
  </w:tr>
  {% for row in sheet.rows %}
  <w:tr>
    {% if sheet.is_short(row) %}<w:trPr><w:cantSplit/></w:trPr>{% endif %}
    {% for text in row %}{{ cell(text, sheet.widths[loop.index0]) }}{% endfor %}
  </w:tr>
  {% endfor %}
</w:tbl>
