// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-config-formats.h"

#include "input/text/uav-mec-quantity.h"

#include "ns3/uav-mec-error.h"

#include <boost/algorithm/string.hpp>
#include <memory>
#include <sstream>

#ifdef UAV_MEC_WITH_XML
#include <libxml/parser.h>
#endif

namespace ns3::uavmec
{

namespace
{
bool
IsKindOfEntry(const std::string& kind)
{
    return kind == "default" || kind == "global" || kind == "value";
}

std::vector<ConfigEntry>
ReadRawEntries(const TextFile& file)
{
    std::vector<ConfigEntry> entries;
    std::string_view text = file.text;
    for (size_t line = 1; !text.empty(); ++line)
    {
        std::istringstream words{std::string(TakeLine(text))};
        ConfigEntry entry;
        if (!(words >> entry.kind) || entry.kind.front() == '#')
        {
            continue;
        }
        std::string quoted;
        std::getline(words >> entry.name, quoted);
        boost::trim(quoted);
        if (!IsKindOfEntry(entry.kind) || quoted.size() < 2 || quoted.front() != '"' ||
            quoted.find('"', 1) != quoted.size() - 1)
        {
            Refuse(
                file.Locate(line),
                "not a setting; expected default or global, a name, and a value in double quotes");
        }
        entry.value = quoted.substr(1, quoted.size() - 2);
        entry.line = line;
        entries.push_back(entry);
    }
    return entries;
}

#ifdef UAV_MEC_WITH_XML
std::string
GetXmlProperty(const TextFile& file, const xmlNode* element, const char* name)
{
    const std::unique_ptr<xmlChar, xmlFreeFunc> value(
        xmlGetProp(element, reinterpret_cast<const xmlChar*>(name)),
        xmlFree);
    if (!value)
    {
        Refuse(file.Locate(xmlGetLineNo(element)), "not a setting; expected the attribute ", name);
    }
    return reinterpret_cast<const char*>(value.get());
}

std::vector<ConfigEntry>
ReadXmlEntries(const TextFile& file)
{
    const std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document(
        xmlReadMemory(file.text.data(),
                      static_cast<int>(file.text.size()),
                      nullptr,
                      "UTF-8",
                      XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING),
        xmlFreeDoc);
    if (!document)
    {
        const xmlError* error = xmlGetLastError();
        Refuse(file.Locate(error ? error->line : 1), "broken XML; expected a file of ConfigStore");
    }
    const auto getName = [](const xmlNode* node) {
        return std::string(reinterpret_cast<const char*>(node->name));
    };
    const xmlNode* root = xmlDocGetRootElement(document.get());
    if (getName(root) != "ns3" || document->intSubset)
    {
        Refuse(file.Locate(xmlGetLineNo(root)),
               "not a file of ConfigStore; expected the element ns3, and no DOCTYPE");
    }
    std::vector<ConfigEntry> entries;
    for (const xmlNode* node = root->children; node; node = node->next)
    {
        if (node->type != XML_ELEMENT_NODE)
        {
            continue;
        }
        const std::string kind = getName(node);
        const auto line = static_cast<size_t>(xmlGetLineNo(node));
        if (!IsKindOfEntry(kind))
        {
            Refuse(file.Locate(line), "the element ", Quote(kind), "; expected default or global");
        }
        entries.push_back({kind,
                           GetXmlProperty(file, node, kind == "value" ? "path" : "name"),
                           GetXmlProperty(file, node, "value"),
                           line});
    }
    return entries;
}
#else
std::vector<ConfigEntry>
ReadXmlEntries(const TextFile& file)
{
    Refuse(file.name, ": this build has no libxml2; expected the format RawText");
}
#endif

std::string
EscapeXml(std::string text)
{
    for (const auto& [plain, escaped] : {std::pair{"&", "&amp;"},
                                         {"<", "&lt;"},
                                         {"\"", "&quot;"},
                                         {"\n", "&#10;"},
                                         {"\r", "&#13;"},
                                         {"\t", "&#9;"}})
    {
        boost::replace_all(text, plain, escaped);
    }
    return text;
}
} // namespace

std::vector<ConfigEntry>
ReadConfigEntries(const TextFile& file)
{
    const size_t first = file.text.find_first_not_of(" \t\n");
    return first != std::string::npos && file.text[first] == '<' ? ReadXmlEntries(file)
                                                                 : ReadRawEntries(file);
}

std::string
WriteConfigEntries(const std::vector<ConfigEntry>& entries, bool asXml)
{
    std::ostringstream text;
    text << (asXml ? "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<ns3>\n" : "");
    for (const auto& [kind, name, value, line, isComment] : entries)
    {
        if (asXml)
        {
            text << (isComment ? " <!-- <" : " <") << kind << " name=\"" << name << "\" value=\""
                 << EscapeXml(value) << (isComment ? "\"/> -->\n" : "\"/>\n");
            continue;
        }
        if (value.find_first_of("\"\n\r") != std::string::npos)
        {
            Refuse(
                name,
                " has a quotation mark or a line end; expected --ns3::ConfigStore::FileFormat=Xml");
        }
        text << (isComment ? "# " : "") << kind << " " << name << " \"" << value << "\"\n";
    }
    text << (asXml ? "</ns3>\n" : "");
    return text.str();
}

} // namespace ns3::uavmec
