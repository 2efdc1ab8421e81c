// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-csv-file.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <stdexcept>
#include <utility>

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

[[gnu::noinline]] void
CsvFile::Number::Set(const char* column, double next)
{
    if (!std::isfinite(next))
    {
        throw std::runtime_error(std::string("the run gave no finite value for ") + column);
    }
    value = next;
    length = WriteNumber(digits, next);
}

[[gnu::cold]] void
CsvFile::Prepare(const char* column, size_t room)
{
    if (!m_hasHeader)
    {
        m_header.append(column) += ',';
    }
    if (m_used + room >= m_buffer.size())
    {
        m_buffer.resize(2 * (m_used + room + 1));
    }
}

inline char*
CsvFile::BeginCell(const char* column, size_t room)
{
    if (!m_hasHeader || m_used + room >= m_buffer.size())
    {
        Prepare(column, room);
    }
    return &m_buffer[m_used];
}

inline CsvFile&
CsvFile::EndCell(size_t length)
{
    m_buffer[m_used + length] = ',';
    m_used += length + 1;
    return *this;
}

CsvFile&
CsvFile::Add(const char* column, double value)
{
    uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    // Fibonacci hashing, into a byte.
    Number& number = m_recent[bits * 0x9E3779B97F4A7C15U >> 56U];
    if (number.value != value)
    {
        number.Set(column, value);
    }
    std::memcpy(BeginCell(column, sizeof(Digits)), number.digits.data(), sizeof(Digits));
    return EndCell(number.length);
}

CsvFile&
CsvFile::Add(const char* column, std::string_view value)
{
    std::string quoted;
    if (std::any_of(value.begin(), value.end(), [](char c) {
            return c == ',' || c == '"' || c == '\r' || c == '\n';
        }))
    {
        quoted = '"' + boost::replace_all_copy(std::string(value), "\"", "\"\"") + '"';
        value = quoted;
    }
    return EndCell(value.copy(BeginCell(column, value.size()), value.size()));
}

void
CsvFile::WriteHeader()
{
    if (!std::exchange(m_hasHeader, true))
    {
        m_header.back() = '\n';
        Write(m_header.data(), m_header.size());
    }
}

void
CsvFile::EndHeader()
{
    WriteHeader();
    m_used = 0;
}

void
CsvFile::EndRow()
{
    WriteHeader();
    m_buffer.at(m_used - 1) = '\n';
    if (m_used > 1 << 16)
    {
        Write(m_buffer.data(), std::exchange(m_used, 0));
    }
}

void
CsvFile::Write(const char* text, size_t length)
{
    if (length > 0 && std::fwrite(text, 1, length, m_file.get()) != length)
    {
        Fail();
    }
}

void
CsvFile::Close()
{
    Write(m_buffer.data(), std::exchange(m_used, 0));
    if (std::fclose(m_file.release()) != 0)
    {
        Fail();
    }
}

} // namespace ns3::uavmec
