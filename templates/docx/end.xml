{#- The page and its columns are given after the text that they hold. -#}
{%- if !is_last %}<w:p><w:pPr>{% endif -%}
<w:sectPr>
<w:footerReference w:type="default" r:id="rId1"/>
<w:pgSz w:w="{{ page.width }}" w:h="{{ page.height }}"/>
<w:pgMar w:top="{{ page.margin }}" w:right="{{ page.side_margin }}" w:bottom="{{ page.margin }}" w:left="{{ page.side_margin }}" w:header="567" w:footer="567" w:gutter="0"/>
<w:cols w:num="{{ columns }}" w:space="397"/>
</w:sectPr>
{%- if is_last %}</w:body></w:document>{% else %}</w:pPr></w:p>{% endif %}
