// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CSV_FILE_H
#define UAV_MEC_CSV_FILE_H

#include "model/common/uav-mec-attributes.h"

#include <cmath>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::uavmec
{

/// A CSV file whose header is taken from the names in its first row.
class CsvFile
{
  public:
    /// Write errors throw std::runtime_error.
    explicit CsvFile(std::string path);

    CsvFile& Add(const char* column, double value);
    CsvFile& Add(const char* column, std::string_view value);

    CsvFile& AddIfFinite(const char* column, double value)
    {
        return std::isfinite(value) ? Add(column, value) : Add(column, "");
    }

    void EndRow();
    /// Keeps the header of the row that was begun, and drops its values.
    void EndHeader();
    void Close();

  private:
    struct Number
    {
        double value{0};
        Digits digits{'0'};
        size_t length{1};

        void Set(const char* column, double next);
    };

    /// Makes room for so many characters and a comma, and returns where they go.
    char* BeginCell(const char* column, size_t room);
    /// The rare part of that, which is kept apart so that the rest is inlined.
    void Prepare(const char* column, size_t room);
    CsvFile& EndCell(size_t length);
    void WriteHeader();
    void Write(const char* text, size_t length);
    [[noreturn]] void Fail() const;

    std::string m_path;
    std::unique_ptr<FILE, int (*)(FILE*)> m_file;
    std::string m_header;
    bool m_hasHeader{false};
    /// Recent numbers by a hash of their bits. Most cells repeat one, and formatting is slow.
    std::vector<Number> m_recent = std::vector<Number>(256);
    std::vector<char> m_buffer;
    size_t m_used{0}; ///< of that buffer
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CSV_FILE_H
