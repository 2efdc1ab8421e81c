// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-csv-file.h"

#include "model/common/uav-mec-attributes.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <stdexcept>

namespace ns3::uavmec
{

CsvFile::CsvFile(std::string path)
    : m_path(std::move(path)),
      m_file(std::fopen(m_path.c_str(), "wb"), &std::fclose)
{
    if (!m_file)
    {
        Fail();
    }
}

void
CsvFile::Fail() const
{
    throw std::runtime_error("cannot write " + m_path + ": " + std::strerror(errno));
}

void
CsvFile::BeginCell(const char* column)
{
    if (!m_hasHeader)
    {
        m_header.append(m_column > 0 ? "," : "").append(column);
        m_last.emplace_back(0, "0");
    }
    if (m_column++ > 0)
    {
        m_buffer += ',';
    }
}

CsvFile&
CsvFile::Add(const char* column, double value)
{
    if (!std::isfinite(value))
    {
        throw std::runtime_error(std::string("the run gave no finite value for ") + column);
    }
    BeginCell(column);
    if (value == 0)
    {
        m_buffer += '0';
        return *this;
    }
    auto& [last, text] = m_last[m_column - 1];
    if (value != last)
    {
        last = value;
        text.clear();
        AppendNumber(text, value);
    }
    m_buffer += text;
    return *this;
}

CsvFile&
CsvFile::Add(const char* column, const std::string& value)
{
    BeginCell(column);
    if (std::none_of(value.begin(), value.end(), [](char c) {
            return c == ',' || c == '"' || c == '\r' || c == '\n';
        }))
    {
        m_buffer += value;
    }
    else
    {
        m_buffer += '"' + boost::replace_all_copy(value, "\"", "\"\"") + '"';
    }
    return *this;
}

void
CsvFile::EndHeader()
{
    m_buffer = m_header + '\n';
    m_hasHeader = true;
    m_column = 0;
}

void
CsvFile::EndRow()
{
    const std::string first = m_hasHeader ? "" : m_buffer;
    if (!m_hasHeader)
    {
        EndHeader();
    }
    m_buffer.append(first) += '\n';
    m_column = 0;
    if (m_buffer.size() > 1 << 16)
    {
        Flush();
    }
}

void
CsvFile::Flush()
{
    if (std::fwrite(m_buffer.data(), 1, m_buffer.size(), m_file.get()) != m_buffer.size())
    {
        Fail();
    }
    m_buffer.clear();
}

void
CsvFile::Close()
{
    Flush();
    if (std::fclose(m_file.release()) != 0)
    {
        Fail();
    }
}

} // namespace ns3::uavmec
