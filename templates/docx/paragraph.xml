{#- A number that the word processor keeps up to date. -#}
{%- macro field(instruction, number) -%}
{%- let style = "<w:rPr><w:rStyle w:val=\"EntryNumber\"/></w:rPr>" -%}
<w:r>{{ style|safe }}<w:fldChar w:fldCharType="begin"/></w:r><w:r>{{ style|safe }}<w:instrText>{{ instruction }}</w:instrText></w:r>
{#- -#} <w:r>{{ style|safe }}<w:fldChar w:fldCharType="separate"/></w:r><w:r>{{ style|safe }}<w:t>{{ number }}</w:t></w:r>
{#- -#} <w:r>{{ style|safe }}<w:fldChar w:fldCharType="end"/></w:r>
{%- endmacro -%}

<w:p><w:pPr><w:pStyle w:val="{{ style }}"/>{% if is_right_to_left %}<w:bidi/>{% endif %}</w:pPr>
{%- if let Some(number) = number -%}
  <w:bookmarkStart w:id="{{ number }}" w:name="entry{{ number }}"/>{{ field("SEQ Entry \\* ARABIC", number) -}}
  <w:bookmarkEnd w:id="{{ number }}"/><w:r><w:tab/></w:r>
{%- endif -%}
{%- for stretch in stretches -%}
  <w:r><w:rPr>
  {%- if stretch.is_bold %}<w:rStyle w:val="EntryLead"/>{% endif -%}
  {%- if stretch.is_right_to_left %}<w:rtl/>{% endif -%}
  </w:rPr><w:t xml:space="preserve">{{ self::allowed(stretch.text) }}</w:t></w:r>
{%- endfor -%}
{%- for number in cited -%}
  <w:r><w:t xml:space="preserve">{% if loop.first %}&#8194;{% else %}, {% endif %}</w:t></w:r>
  {{- field(format!("REF entry{} \\h", number), number) -}}
{%- endfor -%}
</w:p>
